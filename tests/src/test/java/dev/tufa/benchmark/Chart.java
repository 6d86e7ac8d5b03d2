package dev.tufa.benchmark;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Draws each read's time over that of hand-written SQL, on a logarithmic axis, as SVG. */
final class Chart {
    private static final int LABELS = 160;
    private static final int PANEL = 360;
    private static final int GAP = 44;
    private static final int TOP = 96;
    private static final int ROW = 15;
    private static final List<String> TICKS = List.of("0.03", "0.1", "0.3", "1", "3", "10", "30");
    private static final double REACH = Math.log(40);
    private static final List<Series> SERIES = List.of(
            new Series(Way::neo4jBeside, "Neo4j", "fill='#e69f00'"),
            new Series(backend -> Way.LADYBUG, "LadybugDB", "fill='#cc79a7'"),
            new Series(
                    backend -> Way.KEYLESS,
                    "Tufa on tables without keys",
                    "fill='none' stroke='#009e73' stroke-width='1.5'"),
            new Series(
                    backend -> Way.MAPPED, "Tufa on mapped tables", "fill='none' stroke='#0072b2' stroke-width='1.5'"),
            new Series(backend -> Way.TUFA, "Tufa", "fill='#0072b2'"));

    private final StringBuilder svg = new StringBuilder();
    private final List<Row> rows = new ArrayList<>();
    private final double scale;
    private final int bottom;

    private record Series(Function<Engine, Way> way, String title, String paint) {}

    /** A read, or the heading of a workload, which has no times. */
    private record Row(Sheet sheet, String name, String weight) {}

    private Chart(Results results) {
        scale = results.largestScale();
        for (Workload workload : Workload.values()) {
            Sheet sheet = results.sheet(workload, scale);
            rows.add(new Row(sheet, workload.title(), "bold"));
            workload.reads().forEach(read -> rows.add(new Row(sheet, read.name(), "normal")));
        }
        bottom = TOP + ROW * rows.size();
    }

    static String of(Results results) {
        Chart chart = new Chart(results);
        chart.draw(List.of(Engine.values()));
        return chart.svg.toString();
    }

    private void draw(List<Engine> backends) {
        int width = LABELS + backends.size() * (PANEL + GAP);
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
                width, bottom + 30);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        add(
                "<text x='12' y='24' font-size='15'>Read time over hand-written SQL at scale %s; left is faster</text>",
                Report.scale(scale));
        int legend = 18;
        for (Series series : SERIES) {
            dot(legend, 46, series);
            add("<text x='%d' y='50'>%s</text>", legend + 10, series.title());
            legend += 40 + 7 * series.title().length();
        }
        for (int row = 0; row < rows.size(); row++) {
            add(
                    "<text x='%d' y='%d' text-anchor='end' font-weight='%s'>%s</text>",
                    LABELS - 12,
                    middle(row) + 4,
                    rows.get(row).weight(),
                    rows.get(row).name());
        }
        for (int panel = 0; panel < backends.size(); panel++) {
            panel(LABELS + panel * (PANEL + GAP), backends.get(panel));
        }
        add("</svg>");
    }

    private void panel(int left, Engine backend) {
        add(
                "<text x='%d' y='%d' text-anchor='middle' font-weight='bold'>%s</text>",
                left + PANEL / 2, TOP - 12, backend.title());
        for (int row = 0; row < rows.size(); row += 2) {
            add("<rect x='%d' y='%d' width='%d' height='%d' fill='#f4f4f4'/>", left, TOP + row * ROW, PANEL, ROW);
        }
        for (String tick : TICKS) {
            int x = left + offset(Double.parseDouble(tick));
            add("<path d='M%d %dV%d' stroke='%s'/>", x, TOP, bottom, tick.equals("1") ? "#444" : "#ddd");
            add("<text x='%d' y='%d' text-anchor='middle'>%s×</text>", x, bottom + 16, tick);
        }
        for (int row = 0; row < rows.size(); row++) {
            int y = middle(row);
            for (Series series : SERIES) {
                Way way = series.way().apply(backend);
                if (!backend.has(way)) {
                    continue;
                }
                rows.get(row)
                        .sheet()
                        .ratio(rows.get(row).name(), way, way.baseline(), backend)
                        .ifPresent(ratio -> dot(left + offset(ratio.value()), y, series));
            }
        }
    }

    /** A ratio beyond the axis is drawn at its end. */
    private static int offset(double ratio) {
        double share = Math.max(-1, Math.min(1, Math.log(ratio) / REACH));
        return (int) Math.round(PANEL * (1 + share) / 2);
    }

    private static int middle(int row) {
        return TOP + row * ROW + ROW / 2;
    }

    private void dot(int x, int y, Series series) {
        add("<circle cx='%d' cy='%d' r='4' %s/>", x, y, series.paint());
    }

    @FormatMethod
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
