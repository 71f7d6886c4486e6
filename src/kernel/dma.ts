// Direct memory access: how a device or a second processor reaches its host's memory. The host builds the path and
// says what a cycle costs it; the device is handed the path, and never the memory.

export interface DmaWiring {
  readonly memory: { readonly size: number; read(address: number): number; write(address: number, word: number): void };
  /** A cycle has been taken, for which the host may have to wait. */
  steal?(address: number): void;
  /** Whether the word may be stored into only by a privileged device. */
  protects?(address: number): boolean;
}

/** Each call is one memory cycle. An address past the end of memory wraps round. */
export class DmaPath {
  readonly size: number;
  private readonly memory: DmaWiring['memory'];

  constructor(private readonly wiring: DmaWiring) {
    this.memory = wiring.memory;
    this.size = wiring.memory.size;
  }

  read(address: number): number {
    return this.memory.read(this.takeCycle(address));
  }

  /** Returns false if protection has left the word as it was. */
  write(address: number, word: number, privileged = false): boolean {
    const at = this.takeCycle(address);
    if (!privileged && this.wiring.protects?.(at)) return false;
    this.memory.write(at, word);
    return true;
  }

  /** Reads a word and writes it back changed, as a word count kept in core is. Returns the new word. */
  modify(address: number, change: (word: number) => number): number {
    const { memory } = this;
    const at = this.takeCycle(address);
    const word = change(memory.read(at));
    memory.write(at, word);
    return word;
  }

  private takeCycle(address: number): number {
    const at = address < this.size ? address : address % this.size;
    this.wiring.steal?.(at);
    return at;
  }
}
