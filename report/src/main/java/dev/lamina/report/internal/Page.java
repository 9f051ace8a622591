package dev.lamina.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes a view as one HTML page that needs nothing else. The text and the tables are plain HTML, and a script draws
 * the plots. All text is escaped, and the page's policy lets only that script run and nothing be fetched.
 */
public final class Page {
    private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";
    private static final String OWN = "dev/lamina/report/internal/";

    /** Offered until the reader types another: that of coaxial cable filled with polyethylene. */
    private static final double USUAL_VELOCITY_FACTOR = 0.66;

    /** More findings than this, as a batch has, would push the tables out of sight, and so follow them. */
    private static final int FEW_FINDINGS = 3;

    /** A cell that holds a number and its unit, whose signs a page can show better than ASCII does. */
    private static final Pattern QUANTITY =
            Pattern.compile("[-\\d.e]+( \\+- [-\\d.e]+)?( [a-z]+)?( \\([-\\d.e]+ m\\))?");

    private static final String BUTTONS = """
            <button name="in" aria-label="Zoom in">+</button>
            <button name="out" aria-label="Zoom out">&minus;</button>
            <button name="left" aria-label="Move left">&larr;</button>
            <button name="right" aria-label="Move right">&rarr;</button>
            <button name="reset">Reset</button>
            <button name="all">All</button>
            <span class="view"></span>
            """;
    private static final String HELP = """
            <p class="help">Drag across a plot to zoom, and double-click to reset. With the focus on a plot,
            &larr; and &rarr; move the cursor, + and &minus; zoom, Home resets and End shows all.
            A readout's &plusmn; is one standard deviation.</p>
            <noscript><p>The plots need JavaScript.</p></noscript>
            """;

    private final Subject subject;
    private final Writer out;

    private Page(Subject subject, Writer out) {
        this.subject = subject;
        this.out = out;
    }

    /** Flushes the writer without closing it. The page is all ASCII, so any usual encoding will do. */
    public static void write(Subject subject, View view, List<String> warnings, Writer out) throws IOException {
        new Page(subject, out).write(view, warnings);
        out.flush();
    }

    private void write(View view, List<String> warnings) throws IOException {
        String script =
                ascii("/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/\n" + resource(UPLOT + "dist/uPlot.iife.min.js")
                        + resource(OWN + "curves.js") + resource(OWN + "drawing.js") + resource(OWN + "figure.js"));
        head(script);
        element("h1", subject.title());
        for (String line : view.summary()) {
            element("p", line);
        }
        List<Plot> plots = view.plots();
        element("h2", plots.get(0).y().name());
        figure(plots.get(0));
        out.write(HELP);
        boolean few = warnings.size() <= FEW_FINDINGS;
        findings(few ? warnings : List.of());
        for (Listing listing : view.listings()) {
            listing(listing);
        }
        findings(few ? List.of() : warnings);
        for (Plot plot : plots.subList(1, plots.size())) {
            element("h2", plot.title().isEmpty() ? plot.y().name() : plot.title());
            figure(plot);
        }
        out.write("</main>\n<footer>Made by Lamina. Plots by uPlot.</footer>\n");
        out.write("<template id=\"entry\"><label><input type=\"checkbox\"><i></i><span></span><output></output>");
        out.write("</label></template>\n<script type=\"application/json\" id=\"data\">");
        JsonWriter.write(PageData.of(plots), out);
        out.write("</script>\n<script>" + script + "</script>\n</body>\n</html>\n");
    }

    private void head(String script) throws IOException {
        out.write("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        out.write("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                + "style-src 'unsafe-inline'; script-src 'sha256-" + hash(script) + "'\">\n");
        element("title", subject.title());
        out.write("<style>\n" + resource(UPLOT + "dist/uPlot.min.css") + "\n" + resource(OWN + "page.css"));
        out.write("</style>\n</head>\n<body>\n<main>\n");
    }

    private void figure(Plot plot) throws IOException {
        out.write("<figure>\n<div class=\"controls\">\n" + BUTTONS);
        if (plot.x().isTime()) {
            double factor = subject.velocityFactor() == 0 ? USUAL_VELOCITY_FACTOR : subject.velocityFactor();
            out.write("<span class=\"distance\"><select aria-label=\"Horizontal axis\" autocomplete=\"off\">"
                    + "<option>time</option><option>distance</option></select>\n<label>velocity factor "
                    + "<input type=\"number\" required min=\"1e-9\" max=\"1\" step=\"any\" value=\"" + factor
                    + "\"></label></span>\n");
        }
        out.write("</div>\n<div class=\"plot\" tabindex=\"0\" role=\"application\" aria-label=\""
                + escape(plot.y().label() + " against " + plot.x().label()) + "\"></div>\n");
        out.write("<div class=\"legend\" aria-live=\"polite\"><output class=\"position\"></output></div>\n</figure>\n");
    }

    private void findings(List<String> warnings) throws IOException {
        if (!warnings.isEmpty()) {
            out.write("<h2>Findings</h2>\n<ul class=\"warnings\">\n");
            for (String warning : warnings) {
                element("li", warning);
            }
            out.write("</ul>\n");
        }
    }

    private void listing(Listing listing) throws IOException {
        element("h2", listing.title());
        out.write("<div class=\"listing\"><table>\n<thead>");
        row("th", listing.headings());
        out.write("</thead>\n<tbody>");
        for (List<String> row : listing.rows()) {
            row("td", row);
        }
        out.write("</tbody>\n</table></div>\n");
    }

    private void row(String tag, List<String> cells) throws IOException {
        out.write("<tr>");
        for (String cell : cells) {
            element(
                    tag,
                    QUANTITY.matcher(cell).matches() ? cell.replace("+-", "±").replace("ohm", "Ω") : cell);
        }
        out.write("</tr>");
    }

    private void element(String tag, String text) throws IOException {
        out.write("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    private static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (c < ' ' || c > '~' || "<>&\"'".indexOf(c) >= 0) {
                safe.append("&#").append(c).append(';');
            } else {
                safe.append((char) c);
            }
        });
        return safe.toString();
    }

    /** A script with its other characters escaped, and its lines ended as a browser does before it takes the hash. */
    private static String ascii(String script) {
        StringBuilder safe = new StringBuilder();
        for (char c : script.replace("\r", "").toCharArray()) {
            if (c > '~') {
                safe.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    private static String hash(String script) {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getClassLoader().getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("cannot write a page: " + name + " is not on the class path");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
