/** Tables: how cells are separated, what headings mean, and the spectra and media they hold. Not API. */
@NullMarked
package dev.lamina.io.internal.table;

import org.jspecify.annotations.NullMarked;
