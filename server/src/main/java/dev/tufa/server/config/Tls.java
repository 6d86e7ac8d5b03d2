package dev.tufa.server.config;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;

/** A certificate chain and its private key. */
public final class Tls {
    /** How to sign with each type of key that is served. */
    private static final Map<String, String> SIGNATURES = Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA");

    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----");

    private final KeyManagerFactory keys;

    private Tls(KeyManagerFactory keys) {
        this.keys = keys;
    }

    /** Reads two PEM files: the chain with the server's own certificate first, and an unencrypted PKCS #8 key. */
    public static Tls read(Path certificateFile, Path keyFile) {
        Certificate[] chain = chain(certificateFile);
        String algorithm = chain[0].getPublicKey().getAlgorithm();
        String signature = SIGNATURES.get(algorithm);
        if (signature == null) {
            throw unusable(
                    certificateFile, "certifies a key of the type " + algorithm + ", and only RSA and EC will do");
        }
        try {
            Matcher pem = KEY.matcher(Files.readString(keyFile, StandardCharsets.ISO_8859_1));
            if (!pem.find()) {
                throw unusable(keyFile, "holds no unencrypted PKCS #8 key")
                        .withHint("Convert it: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW");
            }
            PrivateKey key = KeyFactory.getInstance(algorithm)
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
            checkPair(key, chain[0], Signature.getInstance(signature));
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("server", key, new char[0], chain);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, new char[0]);
            return new Tls(keys);
        } catch (IOException failure) {
            throw unusable(keyFile, "cannot be read");
        } catch (GeneralSecurityException | IllegalArgumentException failure) {
            throw unusable(keyFile, "does not hold the key of the certificate");
        }
    }

    private static Certificate[] chain(Path file) {
        try {
            // One file may hold the key too.
            String text = KEY.matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .replaceAll("");
            InputStream bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
            Certificate[] chain = CertificateFactory.getInstance("X.509")
                    .generateCertificates(bytes)
                    .toArray(Certificate[]::new);
            if (chain.length == 0) {
                throw unusable(file, "holds no certificate");
            }
            return chain;
        } catch (IOException failure) {
            throw unusable(file, "cannot be read");
        } catch (GeneralSecurityException failure) {
            throw unusable(file, "holds no certificate");
        }
    }

    /** A key of another certificate would otherwise show only as handshakes that fail. */
    private static void checkPair(PrivateKey key, Certificate certificate, Signature signature)
            throws GeneralSecurityException {
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        if (!signature.verify(signed)) {
            throw new GeneralSecurityException("The keys are not a pair.");
        }
    }

    private static TufaException unusable(Path file, String reason) {
        return new TufaException(ErrorCode.FILE_FAILED, "The file '" + file + "' " + reason + ".");
    }

    public KeyManager[] keyManagers() {
        return keys.getKeyManagers();
    }
}
