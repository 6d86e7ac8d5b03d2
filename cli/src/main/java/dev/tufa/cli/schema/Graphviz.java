package dev.tufa.cli.schema;

/** Draws a Graphviz graph. Labels hold only identifier characters, which need no escaping in it. */
public final class Graphviz {
    private Graphviz() {}

    public static String draw(Diagram diagram) {
        StringBuilder text = new StringBuilder("""
        digraph schema {
          rankdir=RL;
          node [shape=box, fontname="Helvetica", fontsize=11];
          edge [fontname="Helvetica", fontsize=10, color="#555555"];
        """);
        for (Diagram.Box box : diagram.boxes()) {
            String style = box.relation()
                    ? "style=\"filled,rounded\", fillcolor=\"#fdeecb\""
                    : "style=filled, fillcolor=\"#dcebf7\"";
            text.append("  ")
                    .append(box.id())
                    .append(" [")
                    .append(style)
                    .append(", label=<")
                    .append(content(box))
                    .append(">];\n");
        }
        for (Diagram.Arrow arrow : diagram.supertypes()) {
            text.append("  ")
                    .append(arrow.from())
                    .append(" -> ")
                    .append(arrow.to())
                    .append(" [arrowhead=empty, style=dashed];\n");
        }
        for (Diagram.Arrow arrow : diagram.roles()) {
            text.append("  ")
                    .append(arrow.from())
                    .append(" -> ")
                    .append(arrow.to())
                    .append(" [arrowhead=vee, label=\" ")
                    .append(arrow.label())
                    .append(" \"];\n");
        }
        return text.append("}\n").toString();
    }

    private static String content(Diagram.Box box) {
        StringBuilder content = new StringBuilder("<b>")
                .append(box.isAbstract() ? "<i>" + box.label() + "</i>" : box.label())
                .append("</b><br/>");
        box.attributes().forEach(attribute -> content.append(attribute).append("<br align=\"left\"/>"));
        return content.toString();
    }
}
