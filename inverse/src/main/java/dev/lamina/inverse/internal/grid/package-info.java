/**
 * The stages behind {@code GridInversion}: samples, then an impulse response, then reflectivities, then a profile with
 * its error bars. Not API.
 */
@NullMarked
package dev.lamina.inverse.internal.grid;

import org.jspecify.annotations.NullMarked;
