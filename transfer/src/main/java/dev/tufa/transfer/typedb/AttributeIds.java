package dev.tufa.transfer.typedb;

import dev.tufa.transfer.core.ValueJson;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** Derives an attribute's id in an export from its type and value, so that its owners and its item agree with no table. */
final class AttributeIds {
    private static final int LONGEST_SPELT_OUT = 44;

    private final MessageDigest digest;

    AttributeIds() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException required) {
            throw new IllegalStateException(required);
        }
    }

    String of(TypeId type, Value value) {
        String text = ValueJson.write(value).toString();
        if (text.length() <= LONGEST_SPELT_OUT) {
            return type.value() + "=" + text;
        }
        return type.value() + "#"
                + Base64.getEncoder().encodeToString(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    }
}
