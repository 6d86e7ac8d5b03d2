package dev.tufa.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds small .xlsx files from the XML of their cells, so that a test states exactly what a file stores. */
final class Workbooks {
    /** The styles are 0 general, 1 date, 2 date and time, 3 postcode, 4 elapsed hours and 5 a number with a unit. */
    private static final String STYLES = """
        <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d/m/yy\\ h:mm\\ AM/PM"/><numFmt numFmtId="165" formatCode="00000"/>
        <numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="46"/><xf numFmtId="166"/></cellXfs></styleSheet>""";

    private Workbooks() {}

    static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    /** A workbook whose sheets, given as their rows, are named S1, S2 and so on. */
    static byte[] of(boolean date1904, String... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int number = 1; number <= sheets.length; number++) {
            names.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + number));
            targets.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + number));
            parts.put(
                    "xl/s" + number + ".xml",
                    "<worksheet><sheetData>" + sheets[number - 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr date1904='"
                        + (date1904 ? 1 : 0) + "'/><sheets>" + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        parts.put("xl/styles.xml", STYLES);
        return zip(parts);
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
