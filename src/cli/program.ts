// The command line: its commands, their flags and their help. Each command's work is loaded only when it is called.
import { Command, CommanderError, Option } from 'commander';
import { readFileSync } from 'node:fs';
import { MACHINE_IDS } from '../../machines/catalogue.js';
import { channelsClosed } from '../connections/channel.js';
import { packagePath } from '../files/bundled.js';
import { explain } from '../files/explain.js';
import { PipeClosed } from '../files/system.js';
import { InputError, RunFailure, unknownName } from '../kernel/errors.js';
import { printable } from '../kernel/text.js';
import { run } from './commands/run.js';
import { addDiskCommands } from './disk-commands.js';
import {
  addConnectFlag,
  addForceFlag,
  addOptionFlag,
  addReadFlags,
  addScreenFlags,
  addSetupFlags,
  ASCII_HELP,
  THEME_HELP,
  orStandardOutput,
  repeated,
  SPEED_HELP,
} from './flags.js';
import { finishStreams } from './headless.js';
import { complain, writeError, writeOut } from './output.js';
import { addWorkbench } from './workbench.js';

const COMMANDS = [
  'run',
  'play',
  'asm',
  'disasm',
  'tape',
  'identify',
  'compare',
  'repair',
  'convert',
  'send',
  'capture',
  'disk',
  'float',
  'list',
  'help',
];

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  lamptest ${line}`.trimEnd()).join('\n')}`;

/** What the command that has just ended wants the exit status to be. */
let status = 0;
const exitWith = (wanted: number): void => void (status = wanted);

function root(): Command {
  return new Command('lamptest').exitOverride().configureOutput({
    writeOut,
    writeErr: (text) => writeError(printable(text)),
    getOutHasColors: () => false,
    getErrHasColors: () => false,
  });
}

/** `first` is the command that is called. A run is often short, and does not wait for the others to be described. */
function addTools(program: Command, first: string): void {
  const command = (usage: string, description: string, ...lines: string[]): Command =>
    program
      .command(usage)
      .description(description)
      .showHelpAfterError(`"lamptest ${usage.split(' ')[0]} --help" shows how it is used.`)
      .addHelpText('after', examples(...lines));

  addConnectFlag(
    addSetupFlags(
      command(
        'run <machine> [file...]',
        'run with no display, at full speed',
        'run alpha-lsi alpha-lsi/hello',
        'run pdp8s focal.bin --input "T 2+2\\r" --until 4.0000',
        'run pdp8s --deposit 200=7001,7402 --dump 200+2 --json',
        'run pdp8s focal.bin --terminal',
        'run pdp8s focal.bin --connect tty=telnet:2323',
        'run pdp8s --help      (its options, registers and devices)',
      ),
    ),
  )
    .option('--speed <SPEED>', `${SPEED_HELP} (default: max, or 1 while connected)`)
    .option('--terminal', 'be the teletype, key by key; Ctrl-C goes to the guest, and Ctrl-Q leaves')
    .option('--steps <N>', 'stop after N instructions; 0 only loads')
    .option('--until <TEXT>', 'stop once the teletype has printed TEXT')
    .option('--dump <ADDR+COUNT>', 'report these words of [SPACE:]ADDR at the end; repeatable', repeated)
    .option('--results <ADDR+COUNT[=FILE]>', 'write real numbers at the end, from [double:]ADDR; repeatable', repeated)
    .option('--save <FILE>', 'save the machine at the end')
    .option('--trace <FILE>', 'write a line for each instruction; - is standard output', orStandardOutput)
    .option('--profile', 'show where the time went')
    .option('--json', 'print one JSON object and nothing else')
    .action(async (id, files, flags) => exitWith(await run(id, files, flags)));
  if (first === 'run') return;

  addScreenFlags(
    command(
      'play <script>',
      'play a keystroke script, a demo or a lesson',
      'play alpha-lsi/cold-start',
      'play pdp8s/cold-start --speed 10',
      'play my.keys --headless --json',
      'play my.keys --cast my.cast --svg my.svg',
    ),
  )
    .option('--headless', 'no display, at full speed')
    .option('--json', 'no display; end by printing the object that run prints')
    .option('--confine', 'refuse to let the script write outside its own folder')
    .option('--score <FILE>', "write a lesson's score and answers as JSON, however it ends")
    .option('--cast <FILE>', 'write an asciicast v2 recording; needs no terminal')
    .option('--svg <FILE>', 'write the last screen as a picture; needs no terminal')
    .option('--size <COLSxROWS>', 'the screen of --cast and --svg (default: 120x36)')
    .action(async (name, flags) => exitWith(await (await import('./commands/play.js')).play(name, flags)));

  addOptionFlag(
    command(
      'asm <machine> <source...>',
      'assemble source into a tape or an object file',
      'asm alpha-lsi hello.asm -o hello.tap --listing hello.lst',
      'asm pdp8s loader.asm -o loader.rim --to rim',
      'asm i8085.isa monitor.s -o monitor.hex      (a table of your own processor)',
    ),
  )
    .option('-o, --output <FILE>', 'where the program goes; - is standard output', orStandardOutput)
    .option('--to <FORMAT>', "its format; rel is an object to link (default: the machine's tape or object format)")
    .option('--listing <FILE>', 'write a listing, even if there are errors', orStandardOutput)
    .action(async (id, files, flags) => exitWith(await (await import('./commands/asm.js')).asm(id, files, flags)));

  addForceFlag(
    addReadFlags(
      command(
        'disasm <machine> <file>',
        'print labelled source that assembles to the same words',
        'disasm pdp8s focal.bin > focal.asm',
        'disasm pdp8s focal.bin --ran focal.trace --notes focal.notes',
        'disasm i8085.isa monitor.hex',
      ),
    ),
  )
    .option('--start <ADDR>', 'follow the program from here; repeatable', repeated)
    .option('--ran <TRACE>', 'take all that this trace executed for code; repeatable', repeated)
    .option('--notes <FILE>', 'use these names, comments and marks')
    .option('--json', "print each word's address, kind and label")
    .addOption(
      new Option('--plain', 'read every word as an instruction, with no labels').conflicts([
        'start',
        'ran',
        'notes',
        'json',
      ]),
    )
    .action(async (id, file, flags) => exitWith(await (await import('./commands/disasm.js')).disasm(id, file, flags)));

  addReadFlags(
    command(
      'tape <machine> <file>',
      "show a tape's holes, records, checksums and damage",
      'tape pdp8s focal.bin',
      'tape alpha-lsi hello.tap --holes',
    ),
  )
    .option('--holes', 'draw every frame')
    .action(async (id, file, flags) => exitWith(await (await import('./commands/tape.js')).tape(id, file, flags)));

  addForceFlag(
    addOptionFlag(
      command(
        'send <file> <target>',
        'feed a tape, or source assembled on the way, to a real loader',
        'send focal.bin /dev/ttyUSB0@110,8N2',
        'send hello.asm /dev/ttyUSB0@9600 --machine pdp8s --to rim --rate 300',
        'send focal.bin tcp:2000',
      ),
    ),
  )
    .option('--machine <ID>', 'assemble source for this machine, or check that the tape is sound')
    .option('--to <FORMAT>', "with --machine: the format to send (default for source: the machine's own)")
    .option('--rate <N>', 'at most N frames a second')
    .option('--line-delay <MS>', 'pause after each carriage return')
    .option('--xon', 'stop when the other end sends XOFF, until it sends XON')
    .action(async (file, target, flags) =>
      exitWith(await (await import('./commands/send.js')).send(file, target, flags)),
    );

  command(
    'capture <target>',
    'read a real tape into a file, and say what it is',
    'capture /dev/ttyUSB0@110,8N2 -o found.tap --silence 5',
  )
    .requiredOption('-o, --output <FILE>', 'where the frames go; - is standard output', orStandardOutput)
    .option('--silence <SECONDS>', 'end after this long without a frame, once there has been one')
    .action(async (target, flags) => exitWith(await (await import('./commands/capture.js')).capture(target, flags)));

  addDiskCommands(
    command(
      'disk',
      'list, extract, insert and remove the files of an OS/8 image',
      'disk ls os8.rk05',
      'disk get os8.rk05 HELP.HL --text -o help.txt',
      'disk put os8.rk05 hello.pa --text',
    ),
    orStandardOutput,
  );

  command(
    'float <machine> <value...>',
    'explain a floating-point number, or the words of one',
    'float v70 -0.1',
    'float cyber18 40C0 0000',
    'float ap120b 0x2014000000',
  )
    // Or -1E3 would be taken for a flag.
    .allowUnknownOption()
    .option('--precision <NAME>', 'only this format, such as single or double')
    .option('--words', 'the value is a word, although it could be a decimal number')
    .action(async (id, values, flags) =>
      exitWith(await (await import('./commands/float.js')).float(id, values, flags)),
    );

  addWorkbench(command, exitWith);

  command(
    'list [machine]',
    'list the machines with their options, programs, demos and lessons',
    'list',
    'list pdp8s --json',
  )
    .option('--json', 'print JSON')
    .action(async (id, flags) => exitWith(await (await import('./commands/list.js')).list(id, flags)));
}

function toolsProgram(first: string): Command {
  const program = root()
    .usage('[machine [file...] | command]')
    .description(
      'Front panels of historic and home-built computers.\nAlone, lamptest opens a gallery; "lamptest MACHINE" opens that panel.',
    )
    .option('--theme <NAME>', THEME_HELP)
    .option('--ascii', ASCII_HELP)
    .option('-V, --version', 'print the version')
    .enablePositionalOptions()
    .addHelpText(
      'after',
      `\nMachines:\n  ${MACHINE_IDS.join(' ')}\n${examples('', 'pdp8s pdp8s/sieve', 'pdp8s --help', 'play alpha-lsi/cold-start', 'run alpha-lsi alpha-lsi/hello')}`,
    )
    .on('option:version', () => {
      writeOut(`${JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version}\n`);
      throw new CommanderError(0, 'version', '');
    });
  addTools(program, first);
  return program;
}

function panelProgram(id: string | undefined): Command {
  const load = (): Promise<typeof import('./commands/panel.js')> => import('./commands/panel.js');
  if (id === undefined) {
    return root()
      .option('--theme <NAME>', THEME_HELP)
      .option('--ascii', ASCII_HELP)
      .showHelpAfterError('"lamptest --help" shows the machines and the commands.')
      .action(async (flags) => exitWith(await (await load()).gallery(flags)));
  }
  return addScreenFlags(addSetupFlags(root().name(`lamptest ${id}`)))
    .description('Opens the front panel, with the files loaded.')
    .option('--resume', 'open the machine as it was last left')
    .showHelpAfterError(`"lamptest ${id} --help" shows its flags; "lamptest run ${id}" runs it with no display.`)
    .argument('[file...]', 'tapes, object files, source, or bundled programs')
    .action(async (files, flags) => exitWith(await (await load()).panel(id, files, flags)));
}

async function dispatch(args: string[]): Promise<void> {
  if (args[0] === 'help' && args.length > 1) return dispatch([args[1] === 'help' ? '-h' : args[1], '--help']);
  const [first = '-'] = args;
  const names = [...MACHINE_IDS, ...COMMANDS];
  const id = args.find((arg) => MACHINE_IDS.includes(arg));
  if (!first.startsWith('-') && !names.includes(first)) {
    if (!/[./]/.test(first)) throw unknownName('machine or command', first, names);
    throw new InputError(
      `say what to do with ${first}: "lamptest MACHINE ${first}" opens a program, and "lamptest play ${first}" plays a script. The machines are: ${MACHINE_IDS.join(', ')}`,
    );
  }
  const wantsHelp = args.includes('--help') || args.includes('-h');
  const isTool = COMMANDS.includes(first) || ['-V', '--version'].includes(first) || (wantsHelp && id === undefined);
  const program = isTool ? toolsProgram(first) : panelProgram(id);
  if (wantsHelp && id !== undefined)
    program.addHelpText('afterAll', await (await import('./machine-help.js')).machineHelp(id));
  await program.parseAsync(isTool || id === undefined ? args : args.toSpliced(args.indexOf(id), 1), { from: 'user' });
}

async function statusOf(error: unknown): Promise<number> {
  if (error instanceof PipeClosed) return 0;
  if (error instanceof CommanderError) return error.exitCode && 2;
  if (error instanceof InputError || error instanceof RunFailure) {
    complain(await explain(error));
    return error instanceof InputError ? 2 : 1;
  }
  const detail = error instanceof Error ? (process.env.LAMPTEST_DEBUG ? error.stack : error.message) : String(error);
  complain(`internal error: ${detail}\nThis is a fault in lamptest. LAMPTEST_DEBUG=1 shows where it happened.`);
  return 1;
}

/** Does one command line, and returns its exit status. */
export function execute(args: string[]): Promise<number> {
  const finish = (result: number): Promise<number> => finishStreams(result > 128).then(() => result, statusOf);
  return dispatch(args)
    .then(() => status, statusOf)
    .then(finish)
    .then((result) => (result > 128 ? result : channelsClosed().then(() => result)));
}
