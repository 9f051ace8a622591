/**
 * The fit of a cascade, off any grid, to a one-port or a two-port. {@code Fitter} is the way in. {@code model} says
 * what a guess predicts, {@code search} finds the best guess, and {@code verdict} says how far to believe it.
 */
@NullMarked
package dev.lamina.inverse.internal.fit;

import org.jspecify.annotations.NullMarked;
