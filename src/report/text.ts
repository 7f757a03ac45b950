/** Keeps users' text inert: control characters, and those that reorder text, are shown escaped. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\n' || character === '\t'
      ? ' '
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A command line that a POSIX shell splits back into exactly these words. */
export function shellCommand(words: readonly string[]): string {
  const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;
  return words
    .map((word) => (/^[\w./=+,:@-][\w./=+,:@#-]*$/.test(word) ? word : quoted(word)))
    .join(' ');
}
