// The front panels of the Micro 1600/21 and the Micro 821.
import type { ReactNode } from 'react';
import type { Micro1600x21 } from '../machines/micro1600-21/machine.js';
import { Column, Label, Row } from '../src/widgets/face/index.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { Face821 } from './micro1600-21/face821.js';
import { BasicConsoleFace } from './micro1600/basic.js';
import { COLOURS, SystemConsoleFace } from './micro1600/parts.js';
import { glossary } from './micro1600-21/glossary.js';

/** Appendix A, which an operator kept beside the console: the files that hold the registers, high byte first. */
const FILES = [
  ['X', 3, 2],
  ['A', 5, 4],
  ['B', 7, 6],
  ['P', 9, 8],
  ['O W', 10],
] as const;

/** The console knows nothing of the instruction set, so a line under it does. */
function Reminder({ machine, read }: FaceProps): ReactNode {
  const chosen = read('PANEL') && read('SW') >= 0x2000 ? (read('SW') >> 8) & 15 : undefined;
  const command = (file: number): ReactNode => (
    <Label faint={file !== chosen} colour={file === chosen ? COLOURS.readout : undefined}>
      {`C${file.toString(16).toUpperCase()}00`}
    </Label>
  );
  const register = ([name, ...files]: (typeof FILES)[number]): ReactNode => (
    <Row gap={1}>
      <Label>{name}</Label>
      {files.map(command)}
    </Row>
  );
  return (
    <Row justifyContent="space-between">
      <Row gap={2}>
        <Label faint>to see</Label>
        {FILES.map(register)}
      </Row>
      <Label width={30} colour={COLOURS.readout}>
        {machine.running ? '' : (machine as Micro1600x21).statement}
      </Label>
    </Row>
  );
}

function Face(props: FaceProps): ReactNode {
  const { wide, large, read, options } = props;
  const is821 = options.model === '821';
  if (options.console === 'basic')
    return <BasicConsoleFace read={read} large={large} title={`MICRO ${options.model}`} is821={is821} hasSave />;
  const shared = { wide, large, read, processor: (props.machine as Micro1600x21).processor };
  return (
    <Column flexGrow={1}>
      {is821 ? <Face821 {...shared} /> : <SystemConsoleFace {...shared} title="MICRO 1600/21" hasSave />}
      {wide && <Reminder {...props} />}
    </Column>
  );
}

export const panel: Panel = { colours: { ...COLOURS, face: 0x25264a }, lamps: 'led', glossary, Face };
