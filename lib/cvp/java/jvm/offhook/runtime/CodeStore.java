package offhook.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Finds an application's Java by its hash. The function carries the versions that it was deployed with. Any other, which a
 * call may need during or after a deployment, comes from the bucket that only deployments write to.
 */
final class CodeStore {
    static final Path PACKAGED =
            Path.of(System.getProperty("offhook.code", System.getenv().getOrDefault("LAMBDA_TASK_ROOT", ".") + "/code"));

    private CodeStore() {}

    static Path folderOf(String hash) throws IOException {
        if (!hash.matches("[0-9a-f]{16,64}")) throw new IOException("\"" + hash + "\" is not the hash of any code");
        if (Files.isDirectory(PACKAGED.resolve(hash))) return PACKAGED.resolve(hash);
        String bucket = System.getenv("OFFHOOK_CODE_BUCKET");
        if (bucket == null) throw new IOException("the Java of this version, " + hash + ", is not in " + PACKAGED);
        Path folder = Files.createTempDirectory("code");
        try (InputStream archive = S3.get(bucket, System.getenv("OFFHOOK_CODE_PREFIX") + "/java/" + hash + ".zip")) {
            unpack(new ZipInputStream(archive), folder);
        }
        return folder;
    }

    private static void unpack(ZipInputStream archive, Path folder) throws IOException {
        for (ZipEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
            Path file = folder.resolve(entry.getName()).normalize();
            if (!file.startsWith(folder)) throw new IOException(entry.getName() + " lies outside its archive");
            if (entry.isDirectory()) continue;
            Files.createDirectories(file.getParent());
            Files.copy(archive, file);
        }
    }
}
