/** One view for each kind of result, and the parts that views are made of. Not API. */
@NullMarked
package dev.lamina.report.internal;

import org.jspecify.annotations.NullMarked;
