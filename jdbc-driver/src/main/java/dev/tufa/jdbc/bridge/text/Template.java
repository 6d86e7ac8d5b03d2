package dev.tufa.jdbc.bridge.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SQL with numbered gaps, such as {@code POSITION({1} IN {0})}. */
public final class Template {
    private static final Pattern GAP = Pattern.compile("\\{(\\d)}");

    private Template() {}

    public static String fill(String template, List<String> operands) {
        return GAP.matcher(template)
                .replaceAll(gap -> Matcher.quoteReplacement(operands.get(Integer.parseInt(gap.group(1)))));
    }
}
