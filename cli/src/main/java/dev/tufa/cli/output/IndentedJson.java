package dev.tufa.cli.output;

/** Pretty-prints compact JSON, keeping short objects and arrays on one line. */
final class IndentedJson {
    private static final int LONGEST_INLINE = 72;
    private static final String INDENT = "  ";

    private final String json;
    private final StringBuilder text = new StringBuilder();
    private int position;

    private IndentedJson(String json) {
        this.json = json;
    }

    /** The text must be valid JSON with no space outside its strings. */
    static String of(String json) {
        IndentedJson indented = new IndentedJson(json);
        indented.value("");
        return indented.text.toString();
    }

    private void value(String margin) {
        int end = valueEnd();
        if (json.charAt(position) != '{' && json.charAt(position) != '[') {
            text.append(json, position, end);
            position = end;
            return;
        }
        boolean inline = end - position <= LONGEST_INLINE;
        String inner = margin + INDENT;
        text.append(json.charAt(position++)).append(inline ? "" : "\n" + inner);
        while (position < end - 1) {
            value(inner);
            if (position < end - 1) {
                char separator = json.charAt(position++);
                text.append(separator).append(inline || separator == ':' ? " " : "\n" + inner);
            }
        }
        text.append(inline ? "" : "\n" + margin).append(json.charAt(position++));
    }

    private int valueEnd() {
        int depth = 0;
        boolean inString = false;
        int index = position;
        while (index < json.length()) {
            char character = json.charAt(index);
            if (inString) {
                index += character == '\\' ? 1 : 0;
                inString = character != '"';
            } else if (depth == 0 && ",:]}".indexOf(character) >= 0) {
                break;
            } else {
                inString = character == '"';
                depth += character == '{' || character == '[' ? 1 : 0;
                depth -= character == '}' || character == ']' ? 1 : 0;
            }
            index++;
        }
        return index;
    }
}
