// Where the user can ask to be taken from the screen that they are on.

export type Destination =
  /** `back` is from the gallery to the machine behind it. */
  | { readonly to: 'gallery' | 'back' | 'quit' | 'suspend' | 'redraw' }
  | {
      readonly to: 'machine';
      readonly id: string;
      readonly settings?: readonly string[];
      readonly program?: string;
      readonly autosave?: string;
    }
  | { readonly to: 'play'; readonly script: string };

/** The keys that lead somewhere from every screen. */
export const LEAVING_KEYS = new Map(
  Object.entries({ 'C-q': 'quit', F10: 'quit', 'C-c': 'quit', 'C-z': 'suspend', 'C-l': 'redraw' } as const),
);
