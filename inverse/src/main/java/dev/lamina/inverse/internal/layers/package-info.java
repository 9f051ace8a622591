/**
 * The fit of a few layers, off any grid, to samples of a reflection.
 *
 * <p>A {@code Band} holds the samples and a {@code Model} a guess. {@code Marquardt} refines a guess of a fixed count,
 * {@code Search} adds, removes and moves interfaces, and {@code Strategy} chooses which searches to run. {@code
 * Residual} tells noise from what a model has missed, {@code Evidence} gives the error bars, {@code Verdict} judges,
 * and {@code LayerFit} is the way in.
 */
@NullMarked
package dev.lamina.inverse.internal.layers;

import org.jspecify.annotations.NullMarked;
