package dev.lamina.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;

/** A report's JSON, read back by a strict parser: each plain value under its path, such as {@code /sections/0/end}. */
record Parsed(Map<String, Object> values) {
    static Parsed of(Report report) throws IOException {
        StringWriter text = new StringWriter();
        report.writeJson(text);
        Map<String, Object> values = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(text.toString())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(
                            parser.getParsingContext().pathAsPointer().toString(),
                            token.isNumeric() ? (Object) parser.getDoubleValue() : parser.getValueAsString());
                }
            }
        }
        return new Parsed(values);
    }

    double number(String path) {
        return (Double) values.get(path);
    }
}
