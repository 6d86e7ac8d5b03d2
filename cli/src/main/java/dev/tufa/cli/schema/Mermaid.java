package dev.tufa.cli.schema;

/** Draws a Mermaid flowchart. Labels hold only identifier characters, which are safe inside its quotes. */
public final class Mermaid {
    private Mermaid() {}

    public static String draw(Diagram diagram) {
        StringBuilder text = new StringBuilder("flowchart BT\n");
        for (Diagram.Box box : diagram.boxes()) {
            String title = box.isAbstract() ? "<i>" + escape(box.label()) + "</i>" : escape(box.label());
            StringBuilder content = new StringBuilder("\"<b>").append(title).append("</b>");
            box.attributes().forEach(attribute -> content.append("<br>").append(escape(attribute)));
            content.append('"');
            text.append("  ")
                    .append(box.id())
                    .append(box.relation() ? "{{" + content + "}}" : "[" + content + "]")
                    .append('\n');
        }
        for (Diagram.Arrow arrow : diagram.supertypes()) {
            text.append("  ")
                    .append(arrow.from())
                    .append(" -. sub .-> ")
                    .append(arrow.to())
                    .append('\n');
        }
        for (Diagram.Arrow arrow : diagram.roles()) {
            text.append("  ")
                    .append(arrow.from())
                    .append(" -->|\"")
                    .append(escape(arrow.label()))
                    .append("\"| ")
                    .append(arrow.to())
                    .append('\n');
        }
        return text.toString();
    }

    /** Mermaid reads text as Markdown, in which underscores are emphasis. */
    private static String escape(String text) {
        return text.replace("_", "#95;");
    }
}
