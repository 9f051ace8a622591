/** What a {@code Reconstruction} reads: the rows with their trust, findings, sections and cascade. Not API. */
@NullMarked
package dev.lamina.inverse.internal.result;

import org.jspecify.annotations.NullMarked;
