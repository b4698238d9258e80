package offhook.naming;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offhook.runtime.ServerFolders;

/**
 * A database's URL as JDBC drivers take it.
 *
 * @param urls the same address for each driver that could serve it.
 */
record JdbcAddress(List<String> urls, Properties properties) {
    private static final Pattern OWN_FORM =
            Pattern.compile("(?:jdbc:)?(postgres(?:ql)?|mysql|mariadb)://(?:([^:/?]*)(?::([^/?]*))?@)?([^?]*)(?:\\?(.*))?");
    private static final int CONNECT_SECONDS = 3;
    /** The store holds only public certificates, but its format wants a password. */
    private static final String STORE_PASSWORD = "public";
    private static final Map<String, Path> TRUST_FOLDERS = new HashMap<>();

    /** @param authorities certificates in PEM, or null. */
    static JdbcAddress of(String written, String authorities) throws IOException {
        Properties properties = new Properties();
        Matcher url = OWN_FORM.matcher(written);
        if (!url.matches()) {
            if (written.matches("jdbc:\\w+:.*")) return new JdbcAddress(List.of(written), properties);
            throw new IllegalArgumentException("it must begin postgres://, mysql:// or jdbc:");
        }
        if (url.group(2) != null) properties.setProperty("user", decoded(url.group(2)));
        if (url.group(3) != null) properties.setProperty("password", decoded(url.group(3)));
        boolean postgres = url.group(1).startsWith("postgres");
        properties.setProperty("connectTimeout", String.valueOf(postgres ? CONNECT_SECONDS : CONNECT_SECONDS * 1000));
        List<String> options = new ArrayList<>();
        for (String option : url.group(5) == null ? new String[0] : url.group(5).split("&")) {
            if (!option.startsWith("sslmode=")) options.add(option);
        }
        Matcher mode = Pattern.compile("[?&]sslmode=([^&]*)").matcher(written);
        String sslMode = mode.find() ? mode.group(1) : null;
        String rest = "://" + url.group(4) + (url.group(4).contains("/") ? "" : "/") + "?" + String.join("&", options);
        if (sslMode != null && !sslMode.matches("verify-full|require|no-verify|disable")) {
            throw new IllegalArgumentException("sslmode is \"" + sslMode + "\", but must be verify-full, require, no-verify or disable");
        }
        boolean verifies = "verify-full".equals(sslMode) || "require".equals(sslMode);
        Path trust = verifies && authorities != null && !authorities.isBlank() ? trustFolder(authorities) : null;
        if (postgres) {
            if (sslMode != null) properties.setProperty("sslmode", verifies ? "verify-full" : sslMode.replace("no-verify", "require"));
            if (trust != null) properties.setProperty("sslrootcert", trust.resolve("ca.pem").toString());
            else if (verifies) properties.setProperty("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
            return new JdbcAddress(List.of(joined("jdbc:postgresql" + rest, "")), properties);
        }
        boolean encrypts = verifies || "no-verify".equals(sslMode);
        String mariadb = !encrypts ? "" : verifies ? "useSsl=true" : "useSsl=true&trustServerCertificate=true";
        // Each version of MySQL's driver ignores the other's names.
        String mysql = !encrypts ? "" : "useSSL=true&requireSSL=true&verifyServerCertificate=" + verifies
                + (verifies ? "&sslMode=VERIFY_IDENTITY" : "&sslMode=REQUIRED");
        if (trust != null) {
            properties.setProperty("serverSslCert", trust.resolve("ca.pem").toString());
            properties.setProperty("trustCertificateKeyStoreUrl", trust.resolve("ca.jks").toUri().toString());
            properties.setProperty("trustCertificateKeyStorePassword", STORE_PASSWORD);
        }
        return new JdbcAddress(List.of(joined("jdbc:mariadb" + rest, mariadb), joined("jdbc:mysql" + rest, mysql)), properties);
    }

    private static String joined(String url, String options) {
        return (url + (url.endsWith("?") ? "" : "&") + options).replaceFirst("[?&]$", "");
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    /** Drivers read authorities only from files, some as PEM and some as a key store. */
    private static synchronized Path trustFolder(String authorities) throws IOException {
        if (TRUST_FOLDERS.containsKey(authorities)) return TRUST_FOLDERS.get(authorities);
        Path folder = Files.createTempDirectory(ServerFolders.SERVER, "trust");
        Files.writeString(folder.resolve("ca.pem"), authorities);
        try (OutputStream file = Files.newOutputStream(folder.resolve("ca.jks"))) {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            var pem = new ByteArrayInputStream(authorities.getBytes(UTF_8));
            for (Certificate one : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("authority" + store.size(), one);
            }
            store.store(file, STORE_PASSWORD.toCharArray());
        } catch (GeneralSecurityException failure) {
            throw new IOException("OFFHOOK_TLS_CA does not hold certificates in PEM", failure);
        }
        TRUST_FOLDERS.put(authorities, folder);
        return folder;
    }
}
