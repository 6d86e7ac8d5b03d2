package dev.tufa.server.users;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;

/** Signs texts with a key that exists only in this process. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int KEY_BYTES = 32;

    private final HashFunction mac = Hashing.hmacSha256(random(KEY_BYTES));

    static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** Compares in a time that does not tell where the texts differ. */
    static boolean areEqual(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(StandardCharsets.UTF_8), other.getBytes(StandardCharsets.UTF_8));
    }

    String sign(String... parts) {
        Hasher hasher = mac.newHasher();
        for (String part : parts) {
            hasher.putInt(part.length()).putUnencodedChars(part);
        }
        return hasher.hash().toString();
    }
}
