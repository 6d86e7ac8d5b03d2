package dev.tufa.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The JSON form of proofs. */
final class ProofJson {
    private final StringBuilder text = new StringBuilder();

    private ProofJson() {}

    static String write(Proofs proofs) {
        ProofJson json = new ProofJson();
        json.text.append("{\"answers\":[");
        for (Proofs.Proof proof : proofs.answers()) {
            json.separate()
                    .append("{\"answer\":")
                    .append(proof.answer().toJson())
                    .append(",\"because\":[");
            json.steps(proof.because());
            json.text.append("]}");
        }
        json.text.append(']');
        Proofs.Step failed = proofs.failed();
        if (failed != null) {
            json.text.append(",\"failed\":");
            json.steps(List.of(failed));
        }
        return json.text.append('}').toString();
    }

    private void steps(List<Proofs.Step> steps) {
        ProofWalk.walk(steps, (step, depth) -> open(step), () -> text.append("]}"));
    }

    /** Writes a step up to the bracket that opens the steps beneath it. */
    private void open(Proofs.Step step) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("statement", step.statement());
        fields.put("line", step.line());
        String function = step.function();
        if (function != null) {
            fields.put("function", function);
        }
        fields.put("kind", step.kind().name().toLowerCase(Locale.ROOT));
        step.rows().ifPresent(rows -> fields.put("rows", rows));
        fields.put("values", step.values());
        String object = ConceptJson.write(fields);
        separate().append(object, 0, object.length() - 1).append(",\"because\":[");
    }

    private StringBuilder separate() {
        return text.append(text.charAt(text.length() - 1) == '}' ? "," : "");
    }
}
