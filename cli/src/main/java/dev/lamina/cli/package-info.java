/** The {@code lamina} command: options and messages, and no mathematics. Its interface is the command line. */
@NullMarked
package dev.lamina.cli;

import org.jspecify.annotations.NullMarked;
