/** By heading: what a shortcut does, and its keys. `Mod` is Ctrl, or Cmd on Apple devices. */
export const shortcutList: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'On a block': {
    'Select the previous or next block': '↑ ↓',
    'Select its parent or its first child': '← →',
    'Edit its text, or its settings': 'Enter',
    'Reach its buttons': 'Tab',
    'Pick up, and drop': 'Space',
    'Move up or down': 'Alt ↑ ↓',
    Duplicate: 'Mod D',
    'Add another': '+',
    Delete: 'Delete',
    Copy: 'Mod C',
    Cut: 'Mod X',
    Paste: 'Mod V',
  },
  'In text': {
    'Leave the text': 'Escape',
    'Go to the block’s next text': 'Tab',
    'Reach the text buttons': 'Alt F10',
    Bold: 'Mod B',
    Italic: 'Mod I',
    Link: 'Mod K',
  },
  Anywhere: {
    Undo: 'Mod Z',
    Redo: 'Mod Shift Z',
    Save: 'Mod S',
    'Go from a panel to the selected block': 'Escape',
    'Copy while dragging': 'Alt',
    'Show this list': 'Mod /',
  },
}
