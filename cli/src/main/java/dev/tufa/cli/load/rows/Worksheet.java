package dev.tufa.cli.load.rows;

import dev.tufa.cli.io.TextFile;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook. Its rows are streamed; the workbook's table of distinct strings is held in memory. */
final class Worksheet implements RawTable {
    private final TextFile file;
    private final int index;
    private final String sheetName;
    private final boolean trim;
    private @Nullable Boolean calculated;

    private Worksheet(TextFile file, Sheet sheet, FileOptions options) {
        this.file = file;
        this.index = sheet.getIndex();
        this.sheetName = sheet.getName();
        this.trim = options.trim();
    }

    /** The sheet that {@code --sheet} names or numbers, or else all visible sheets. */
    static List<RawTable> candidates(TextFile file, FileOptions options) {
        List<Sheet> sheets;
        try (ReadableWorkbook workbook = openWorkbook(file)) {
            sheets = workbook.getSheets().toList();
        } catch (IOException | RuntimeException failure) {
            throw damaged(file, failure);
        }
        String wanted = options.sheet();
        if (wanted == null) {
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .<RawTable>map(sheet -> new Worksheet(file, sheet, options))
                    .toList();
        }
        Sheet chosen = Stream.concat(
                        sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted)),
                        sheets.stream().filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new TufaException(
                                ErrorCode.BAD_INPUT_FILE, file.name() + " has no sheet '" + wanted + "'.")
                        .withHint("Its sheets are: "
                                + sheets.stream().map(Sheet::getName).collect(Collectors.joining(", "))));
        return List.of(new Worksheet(file, chosen, options));
    }

    private static ReadableWorkbook openWorkbook(TextFile file) throws IOException {
        Path path = file.decompressed();
        boolean styled;
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i)xl/workbook\\w*\\.xml"))) {
                String kind = zip.getEntry("xl/workbook.bin") != null
                        ? "a binary Excel workbook (.xlsb)"
                        : zip.getEntry("content.xml") != null ? "an OpenDocument file (.ods)" : "a zip archive";
                throw new TufaException(
                                ErrorCode.BAD_INPUT_FILE, file.name() + " is " + kind + ", not an .xlsx workbook.")
                        .withHint("Unpack an archive first, and save a spreadsheet as .xlsx or CSV.");
            }
            styled = zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
        }
        return new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true));
    }

    /** The library reports what it cannot read with unchecked exceptions of many classes. */
    private static TufaException damaged(TextFile file, Exception failure) {
        return failure instanceof TufaException known
                ? known
                : new TufaException(
                                ErrorCode.BAD_INPUT_FILE,
                                file.name()
                                        + " cannot be read as an .xlsx workbook: it is truncated, damaged, or in the Strict Open XML format.",
                                failure)
                        .withHint("Save it again as an ordinary Excel workbook, or as CSV.");
    }

    String sheetName() {
        return sheetName;
    }

    @Override
    public String name() {
        return file.name() + " (sheet '" + sheetName + "')";
    }

    @Override
    public RowReader<RawRow> open() {
        try {
            return new Pass(openWorkbook(file));
        } catch (IOException | RuntimeException failure) {
            throw damaged(file, failure);
        }
    }

    private Stream<Row> rows(ReadableWorkbook workbook) throws IOException {
        return workbook.getSheet(index).orElseThrow().openStream();
    }

    /** Whether any formula has a stored result. It takes a pass of its own, so it is asked only when in doubt. */
    private boolean isCalculated() {
        if (calculated == null) {
            try (ReadableWorkbook workbook = openWorkbook(file);
                    Stream<Row> rows = rows(workbook)) {
                calculated = rows.flatMap(Row::stream)
                        .anyMatch(cell -> cell != null && cell.getFormula() != null && cell.getValue() != null);
            } catch (IOException failure) {
                throw damaged(file, failure);
            }
        }
        return calculated;
    }

    private final class Pass implements RowReader<RawRow> {
        private final ReadableWorkbook workbook;
        private final SheetValues values;
        private @Nullable Iterator<Row> rows;
        private long number;

        Pass(ReadableWorkbook workbook) {
            this.workbook = workbook;
            this.values = new SheetValues(workbook.isDate1904(), Worksheet.this::isCalculated);
        }

        @Override
        public @Nullable RawRow next() {
            try {
                if (rows == null) {
                    rows = rows(workbook).iterator();
                }
                return rows.hasNext() ? convert(rows.next()) : null;
            } catch (IOException | RuntimeException failure) {
                throw damaged(file, failure);
            }
        }

        private RawRow convert(Row row) {
            List<Object> cells = new ArrayList<>();
            BitSet trimmed = new BitSet();
            for (Cell cell : row) {
                Object value = values.of(cell);
                Object kept = trim && value instanceof String text ? text.strip() : value;
                trimmed.set(cells.size(), !kept.equals(value));
                cells.add(kept);
            }
            // A row need not state its number.
            number = Math.max(number + 1, row.getRowNum());
            return new RawRow(number, cells, trimmed);
        }

        @Override
        public double progress() {
            return Double.NaN;
        }

        @Override
        public void close() {
            try {
                workbook.close();
            } catch (IOException failure) {
                throw file.cannotRead(failure);
            }
        }
    }
}
