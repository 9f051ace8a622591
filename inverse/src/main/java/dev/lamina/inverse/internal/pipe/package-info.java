/** The bore of a pipe, fitted to its input impedance from a peeled start. */
@NullMarked
package dev.lamina.inverse.internal.pipe;

import org.jspecify.annotations.NullMarked;
