// Lettering three rows tall, for the name and the chief numbers of an enlarged face.
import type { ReactNode } from 'react';
import type { Picture } from '../blocks.js';
import type { Colour } from '../colour.js';
import type { Run } from '../style.js';
import { useFace } from './context.js';
import { Drawn } from './drawn.js';
import { Column, Row } from './flow.js';
import { Label } from './lettering.js';
import { useScale } from './scale.js';

// prettier-ignore
const LETTERS: Readonly<Record<string, string>> = {
  0: '█▀█ █·█ ▀▀▀', 1: '▄█· ·█· ▀▀▀', 2: '▀▀█ █▀▀ ▀▀▀', 3: '▀▀█ ·▀█ ▀▀▀', 4: '█·█ ▀▀█ ··▀',
  5: '█▀▀ ▀▀█ ▀▀▀', 6: '█▀▀ █▀█ ▀▀▀', 7: '▀▀█ ··█ ··▀', 8: '█▀█ █▀█ ▀▀▀', 9: '█▀█ ▀▀█ ▀▀▀',
  A: '█▀█ █▀█ ▀·▀', B: '█▀▄ █▀▄ ▀▀·', C: '█▀▀ █·· ▀▀▀', D: '█▀▄ █·█ ▀▀·', E: '█▀▀ █▀· ▀▀▀',
  F: '█▀▀ █▀· ▀··', G: '█▀▀ █·█ ▀▀▀', H: '█·█ █▀█ ▀·▀', I: '█ █ ▀', J: '··█ ▄·█ ·▀·',
  K: '█·█ █▀▄ ▀·▀', L: '█·· █·· ▀▀▀', M: '█▄·▄█ █·▀·█ ▀···▀', N: '█▄·█ █·▀█ ▀··▀', O: '█▀█ █·█ ▀▀▀',
  P: '█▀█ █▀▀ ▀··', Q: '▄▀▀▄ █·▄█ ·▀▀▀', R: '█▀█ █▀▄ ▀·▀', S: '▄▀▀ ▀▀█ ▀▀·', T: '▀█▀ ·█· ·▀·',
  U: '█·█ █·█ ▀▀▀', V: '█·█ █·█ ·▀·', W: '█···█ █▄▀▄█ ▀···▀', X: '█·█ ▄▀▄ ▀·▀', Y: '█·█ ·█· ·▀·',
  Z: '▀▀█ ▄▀· ▀▀▀', '-': '·· ▀▀ ··', '/': '··█ ▄▀· ▀··', '.': '· · ▀', ' ': '· · ·',
};

/** In bold where the face is too small for them, or a character has no large form. */
export function LargeLetters({ children: text, colour }: { children: string; colour?: Colour }): ReactNode {
  const [{ rows }, { ink }] = [useScale(), useFace().panel.colours];
  if (rows < 3 || [...text].some((letter) => !LETTERS[letter])) return <Label bold colour={colour} children={text} />;
  const lines = [0, 1, 2].map((row) => [...text].map((letter) => LETTERS[letter].split(' ')[row]).join('·'));
  // A coloured blank fills its cell, which the full block of some fonts does not.
  const cell = (block: string): Run =>
    block === '█' ? { text: ' ', ground: colour ?? ink } : { text: block.replace('·', ' '), ink: colour ?? ink };
  const draw = (): Picture => lines.map((line) => [...line].map(cell));
  return (
    <Column justifyContent="center" children={<Drawn size={{ width: lines[0].length, height: 3 }} draw={draw} />} />
  );
}

interface NameplateProps {
  readonly maker?: string;
  readonly model: string;
  /** Of the maker's name. */
  readonly colour?: Colour;
}

export function Nameplate({ maker, model, colour }: NameplateProps): ReactNode {
  const { across } = useScale();
  return (
    <Row gap={2 / Math.sqrt(across)}>
      {maker && <Label bold colour={colour} children={maker} />}
      <LargeLetters colour={0xf4f2ec} children={model} />
    </Row>
  );
}
