// The file of a disc or tape image. It is replaced whole, never patched, and only when its content has changed.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { BlockStore } from '../kernel/block-store.js';
import { identity } from './identity.js';
import { takeLock } from './lock.js';
import type { OutputRules, Workspace } from './workspace.js';

const IMAGE = 'an image';
const RULES: OutputRules = { updates: 'image' };

/** A medium that holds `bytes`, which must not be changed afterwards. Most files are only looked at, and never need a digest. */
export function mediumFrom(bytes: Uint8Array): BlockStore {
  let digest: string | undefined;
  return new BlockStore({
    bytes,
    get digest() {
      return (digest ??= createHash('sha256').update(bytes).digest('hex'));
    },
  });
}

export const readMedium = (workspace: Workspace, path: string): BlockStore => mediumFrom(workspace.read(path, 'image'));

/** Whether `path` is anything but an ordinary file that can be replaced. Its mode counts even for the superuser. */
export function isReadOnly(path: string): boolean {
  try {
    const file = identity(path);
    for (const place of [file, dirname(file)]) fs.accessSync(place, fs.constants.W_OK);
    const found = fs.statSync(file);
    return !found.isFile() || (found.mode & 0o222) === 0;
  } catch {
    return true;
  }
}

/** Writes a medium to a file that no drive has. What was there is kept, unless this run read it as an image. */
export function writeImage(workspace: Workspace, path: string, medium: BlockStore): void {
  const release = workspace.isStream(path) ? undefined : takeLock(path);
  try {
    workspace.write(path, IMAGE, medium.bytes(), RULES);
  } finally {
    release?.();
  }
}

export class ImageFile {
  /** What the file holds. */
  content: BlockStore;
  private release: (() => void) | undefined;

  /** Locks the file, and then reads it. */
  constructor(
    private readonly workspace: Workspace,
    readonly path: string,
  ) {
    this.lock();
    try {
      this.content = readMedium(workspace, path);
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  /** Makes the file hold `medium`, taking the lock again if need be. If that fails the file is as it was. */
  update(medium: BlockStore): void {
    if (!medium.equals(this.content)) {
      this.lock();
      this.workspace.write(this.path, IMAGE, medium.bytes(), RULES);
    }
    this.content = medium;
  }

  get locked(): boolean {
    return this.release !== undefined;
  }

  lock(): void {
    this.release ??= takeLock(this.path);
  }

  unlock(): void {
    this.release?.();
    this.release = undefined;
  }
}
