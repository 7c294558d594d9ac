// The compiler never sees a call to these: ../transform.js puts a table of bytes in its place.

/** A literal as zero-terminated bytes. A string would take twice the RAM, and a 20-byte header. */
export declare function ascii(literal: string): usize;

/** The font that is drawn in this text file of screens/assets/. */
export declare function fontFrom(fileName: string): usize;
