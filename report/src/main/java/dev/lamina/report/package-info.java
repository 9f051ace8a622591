/**
 * A result as people and other programs read it.
 *
 * <p>A {@link dev.lamina.report.Report} gives the table, the summary, the chart, the JSON and the page that the command
 * writes.
 */
@NullMarked
package dev.lamina.report;

import org.jspecify.annotations.NullMarked;
