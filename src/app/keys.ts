// Where a key, a click or a paste goes on a machine's screen. Whatever touches the machine becomes a line of the script language.
import { uniqBy } from 'es-toolkit';
import { stripVTControlCharacters } from 'node:util';
import type { Control } from '../kernel/controls.js';
import { literal } from '../kernel/numbers.js';
import { quote } from '../operator/operands.js';
import { describeSpeed, REAL_TIME, SPEEDS, type Speed } from '../operator/pacer.js';
import type { Display, Point } from '../widgets/display.js';
import type { MachineController } from './controller.js';
import { LEAVING_KEYS } from './destination.js';
import { receiversOf } from './file-choices.js';
import { glossaryFor, namesIn } from './glossary.js';
import { COMMAND_KEYS } from './hints.js';
import type { Input } from './input.js';

/** Presses of `<` that cross the whole time line. */
const SCRUB_STOPS = 40;

const LONGEST_ANSWER = 40;

/** Second keys for those that some terminals keep for themselves. */
const SECOND_KEYS = new Map(Object.entries({ '!': 'F1', '@': 'F2', '#': 'F3', $: 'F4' }));

/** The keys that the screen keeps while the teletype has the keyboard, besides those that are no character. */
const KEPT_FROM_TELETYPE = ['Tab', 'Escape', 'C-z', 'C-q'];

const speedRank = ({ rate, unit }: Speed): number => (unit === 'instructions' ? rate / 1e6 : rate);

export class KeyRouter {
  /** What each key does wherever it is not taken by a dialog, the monitor or a pane. */
  private readonly bindings: Readonly<Record<string, () => unknown>> = {
    ...Object.fromEntries([...COMMAND_KEYS].map(([key, line]) => [key, () => this.screen.command(line)])),
    Tab: () => this.screen.panes.cycle(1),
    'S-Tab': () => this.screen.panes.cycle(-1),
    Escape: () => this.escape(),
    ':': () => this.screen.prompt(),
    '?': () => (this.screen.dialog = { kind: 'help' }),
    '\\': () => this.toggleZoom(),
    F8: () => this.toggleZoom(),
    'C-w': () => this.listNames(),
    F12: () => this.listNames(),
    'C-o': () => this.screen.pickFile(),
    'C-t': () => this.screen.pickFile(receiversOf(this.screen.session)[1]?.device),
    'C-g': () => this.screen.host?.leave?.({ to: 'gallery' }),
    'C-y': () => this.screen.host?.leave?.({ to: 'gallery' }),
    F9: () => this.toggleBreakpoint(),
    Space: () => this.hold(),
    '<': () => this.scrub(-1),
    '>': () => this.scrub(1),
    '-': () => this.setSpeed(SPEEDS.findLast((each) => speedRank(each) < speedRank(this.speed))),
    '+': () => this.setSpeed(SPEEDS.find((each) => speedRank(each) > speedRank(this.speed))),
    '=': () => this.setSpeed(REAL_TIME),
  };

  constructor(
    readonly screen: MachineController,
    private readonly display: Display,
  ) {}

  /** Whether this input may reach a component, which must then have seen all earlier ones. */
  reachesComponents({ kind }: Input): boolean {
    const { dialog, monitor, panes } = this.screen;
    return (
      kind !== 'key' || dialog !== undefined || (Boolean(panes.focus ?? panes.zoomed) && !monitor.open && !this.typing)
    );
  }

  input(input: Input): void {
    const { screen, display } = this;
    screen.message = undefined;
    if (!screen.scheduler.player) screen.caption = '';
    if (input.kind === 'key') this.key(input.key, input.raw);
    else if (input.kind === 'paste') this.paste(input.text);
    else if (input.kind === 'ask') this.ask(input);
    else if (input.kind === 'wheel') {
      const { pane = '' } = display.at(input);
      if (pane === 'monitor') screen.monitor.key(`Page${input.key}`);
      else display.key(pane, input.key);
    } else if (screen.scheduler.question === undefined) this.click(input);
  }

  private get speed(): Speed {
    return this.screen.scheduler.engine.speed;
  }

  /** The line that keys are being typed on, and what its Enter key sends. */
  private get typing(): { line: string; enter: string } | undefined {
    const { panes, monitor, dialog, session } = this.screen;
    const line = session.machine.lines.find(({ name }) => name === panes.focus?.line);
    return line?.keyboard && !monitor.open && !dialog ? { line: line.name, enter: line.keyboard.enter } : undefined;
  }

  private send(verb: 'type' | 'strike', text: string, line: string): void {
    this.screen.command(`${verb} ${quote(text)}${line === 'tty' ? '' : ` on ${line}`}`);
    if (this.screen.scheduler.held)
      this.screen.say('The machine is held, so keys wait. Esc and then Space runs it', 'accent');
  }

  private key(key: string, raw: string): void {
    const { screen, display } = this;
    const { scheduler, panes, monitor, dialog } = screen;
    const leaving = LEAVING_KEYS.get(key);
    if (scheduler.question === undefined && this.teletypeKey(key, raw)) return;
    if (leaving) screen.host?.leave?.({ to: leaving });
    else if (scheduler.question !== undefined) {
      if (/^([yn]|Escape)$/i.test(key)) scheduler.answer(/y/i.test(key));
    } else if (dialog) {
      if (!display.key('dialog', key)) screen.dialog = undefined;
    } else if (monitor.open) monitor.key(key);
    else if (panes.focus && display.key(panes.focus.name, key)) return;
    else if (scheduler.player?.quizzing && this.answerKey(key)) return;
    else if (Object.hasOwn(this.bindings, key)) this.bindings[key]();
    else if (key === 'Right' && scheduler.player) scheduler.player.hurry();
    else if (!this.scrollZoomed(key)) this.consoleKey(key);
  }

  /** Returns whether the key was part of an answer to a lesson's question. */
  private answerKey(key: string): boolean {
    const { screen } = this;
    const { draft } = screen;
    if (key === 'Enter') return draft.trim() ? screen.command(`answer ${quote(draft)}`) : true;
    if (key === 'Backspace') screen.draft = draft.slice(0, -1);
    else if (key === 'Space' || /^[^[\]{}\\:?]$/.test(key))
      screen.draft = (draft + (key === 'Space' ? ' ' : key)).slice(0, LONGEST_ANSWER);
    else return false;
    return true;
  }

  /** A pane that a script has zoomed scrolls, though the console keeps the keyboard. */
  private scrollZoomed(key: string): boolean {
    const { zoomed } = this.screen.panes;
    return typeof zoomed === 'object' && /^(Page)?(Up|Down)$/.test(key) && this.display.key(zoomed.name, key);
  }

  private consoleKey(key: string): void {
    const { session, scheduler } = this.screen;
    const { controls } = session.definition;
    const withKey = (wanted?: string): Control | undefined => controls.find((each) => each.key === wanted);
    const control = controls.find(({ name }) => name === `:${key}`) ?? withKey(key) ?? withKey(SECOND_KEYS.get(key));
    const wanted = scheduler.player?.wanted;
    const advice = session.machine.keyboard ? '; Tab to the teletype to type' : '';
    const name = key.replace(/^M-/, 'Alt-').replace(/^C-/, 'Ctrl-');
    if (control) this.screen.command(`press ${control.name}`);
    else if (wanted !== undefined) this.screen.correct(wanted);
    else this.screen.say(`${name} is no key of this console. ? lists them${advice}`, 'faint');
  }

  /** Returns whether the key was the teletype's. */
  private teletypeKey(key: string, raw: string): boolean {
    const { screen } = this;
    const { panes, monitor, dialog, session } = screen;
    if (key === 'C-]' && !this.typing && !monitor.open && !dialog && session.machine.keyboard) {
      [panes.focus, screen.passing] = [panes.named('teletype'), undefined];
      panes.zoomed &&= panes.focus;
    }
    const { typing } = this;
    const passing = typing && screen.passing;
    screen.passing = passing === 'all' ? passing : undefined;
    if (!typing) return false;
    if (key === 'C-]' && passing !== 'next') screen.passing = passing ? undefined : 'all';
    else if (key === 'C-v' && !passing) screen.passing = 'next';
    else if (!passing && (KEPT_FROM_TELETYPE.includes(key) || (raw.length > 1 && raw[0] === '\x1b'))) return false;
    else {
      // Any key brings the paper back to its last line.
      this.display.key(panes.focus?.name ?? '', '');
      this.send(
        raw.length > 1 ? 'type' : 'strike',
        raw === '\r' && passing !== 'next' ? typing.enter : raw,
        typing.line,
      );
    }
    return true;
  }

  /** Pasted text is never console keys. It goes to a prompt or a lesson's question, or else to the teletype wherever the keyboard is. */
  private paste(text: string): void {
    const { screen, typing } = this;
    const { monitor, dialog, panes, session, scheduler } = screen;
    const { keyboard } = session.machine;
    const target = typing ?? (keyboard && { line: 'tty', enter: keyboard.enter });
    if (scheduler.question !== undefined) return;
    if (dialog) this.display.key('dialog', `Paste ${text.split(/[\r\n]/)[0]}`);
    else if (monitor.open || (text[0] === ':' && !typing)) {
      if (!monitor.open) screen.prompt();
      text.split(/\r\n?|\n/).forEach((line, index) => {
        if (index) monitor.submit();
        monitor.insert((monitor.before ? line : line.replace(/^:/, '')).replaceAll('\t', ' '));
      });
    } else if (scheduler.player?.quizzing) {
      const [answer, ...rest] = text.split(/[\r\n]/);
      screen.draft = (screen.draft + answer).slice(0, LONGEST_ANSWER);
      if (rest.length) this.answerKey('Enter');
    } else if (target) {
      this.send('type', text.replace(/\r\n?|\n/g, target.enter), target.line);
      if (typing) return;
      panes.reveal('teletype');
      screen.say('Pasted text goes to the teletype, and never works the console', 'accent');
    } else screen.say('Pasted text never works the console. The monitor (:) takes pasted commands', 'accent');
  }

  private click(point: Point): void {
    const { screen } = this;
    const { panes, dialog, monitor } = screen;
    const { pane, click } = this.display.at(point);
    if (dialog && (pane !== 'dialog' || dialog.kind === 'help')) screen.dialog = undefined;
    else if (!dialog && !monitor.open) panes.focus = panes.named(pane) ?? (panes.focus?.line ? panes.focus : undefined);
    if (click) click();
    else if (!dialog) this.ask(point, true);
  }

  /** Says what the name under the mouse means. */
  private ask(point: Point, quietly = false): void {
    const { screen } = this;
    const { text = '', x = 0, pane } = this.display.at(point).text ?? {};
    const at = point.x - x;
    const names = namesIn(glossaryFor(screen.session, screen.panel), stripVTControlCharacters(text), pane);
    const found = names.find(({ term, column }) => at >= column && at < column + term[0].length);
    if (found) screen.say(found.term.join(': '), 'word');
    else if (!quietly) screen.say('That is no name that is known here. Ctrl-W lists those on the screen', 'faint');
  }

  /** Those of the pane that has the keyboard come first. */
  private listNames(): void {
    const { screen } = this;
    const glossary = glossaryFor(screen.session, screen.panel);
    const rank = ({ pane }: { pane?: string }): number => Number(pane !== screen.panes.focus?.name);
    const terms = this.display.parts
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap(({ text, pane }) => (text ? namesIn(glossary, text, pane).sort((a, b) => a.column - b.column) : []))
      .map(({ term }) => term);
    screen.dialog = { kind: 'names', terms: uniqBy(terms, (term) => term.join()) };
  }

  private toggleZoom(): void {
    const { panes } = this.screen;
    panes.zoom(panes.zoomed ? undefined : (panes.focus?.name ?? 'console'));
  }

  /** At the code pane's cursor; or, while that is out of view, at the program counter. */
  private toggleBreakpoint(): void {
    const { breakpoints, machine, operands } = this.screen.session;
    if (!this.display.key('code', 'b'))
      this.screen.command(`${breakpoints.at(machine.pc) ? 'nobreak' : 'break'} ${literal(machine.pc, operands.radix)}`);
  }

  private escape(): void {
    const { panes, scheduler } = this.screen;
    if (panes.focus && !scheduler.player?.wanted?.startsWith('type ')) panes.focus = panes.zoomed = undefined;
    else if (scheduler.working) scheduler.cancel();
    else if (scheduler.player) {
      scheduler.takeOver();
      this.screen.caption = '';
      this.screen.say('The console is yours. ? shows its keys');
    } else panes.zoomed = undefined;
  }

  private hold(): void {
    const { scheduler, session } = this.screen;
    const { player } = scheduler;
    if (player && player.freeHint === undefined) player.paused = !player.paused && !player.isLesson;
    else if (scheduler.working || (scheduler.freeRunning && session.machine.running)) {
      scheduler.cancel();
      scheduler.held = true;
    } else this.screen.command('go');
  }

  private scrub(direction: 1 | -1): void {
    const { earliest, latest, machine } = this.screen.session.history;
    this.screen.seek(machine.clock.now + (direction * (latest.now - earliest.now)) / SCRUB_STOPS);
  }

  private setSpeed(speed = this.speed): void {
    this.screen.speed = speed;
    this.screen.say(describeSpeed(speed));
  }
}
