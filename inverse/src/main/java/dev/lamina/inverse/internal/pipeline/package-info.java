/** The stages of a grid inversion, called in order. Not API. */
@NullMarked
package dev.lamina.inverse.internal.pipeline;

import org.jspecify.annotations.NullMarked;
