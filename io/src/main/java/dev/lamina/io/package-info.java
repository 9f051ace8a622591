/**
 * Touchstone files and tables in; tables and charts out.
 *
 * <p>{@link dev.lamina.io.SpectrumReader} and {@link dev.lamina.io.MediumReader} read files as instruments, programs
 * and spreadsheets write them. A file that is damaged or ambiguous gets a {@link dev.lamina.io.FormatException} that
 * names the line, the cause and the remedy. {@link dev.lamina.io.Table} writes CSV that reads back to the same bits,
 * and {@link dev.lamina.io.Chart} draws PNG images. Nothing depends on the locale, and a file is written whole or not
 * at all.
 */
@NullMarked
package dev.lamina.io;

import org.jspecify.annotations.NullMarked;
