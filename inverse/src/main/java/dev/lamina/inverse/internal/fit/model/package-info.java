/**
 * A {@code Band} holds the samples and a {@code Model} a guess. A {@code Prediction} is the one against the other, with
 * its derivatives in the order of a {@code Layout}. A {@code Misfit} tells what is left from noise.
 */
@NullMarked
package dev.lamina.inverse.internal.fit.model;

import org.jspecify.annotations.NullMarked;
