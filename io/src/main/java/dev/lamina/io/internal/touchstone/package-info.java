/** The Touchstone parser, and the algebra that turns a network into one reflection. Not API. */
@NullMarked
package dev.lamina.io.internal.touchstone;

import org.jspecify.annotations.NullMarked;
