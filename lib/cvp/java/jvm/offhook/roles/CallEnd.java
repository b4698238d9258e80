package offhook.roles;

import com.audium.server.proxy.EndCallInterface;
import com.audium.server.session.CallEndAPI;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offhook.classfile.ClassFile;
import offhook.runtime.Invocation;
import offhook.runtime.Role;

/** Runs a call end class. */
final class CallEnd implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return EndCallInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        CallEndAPI api = invocation.give(new CallEndAPI(invocation));
        invocation.fresh(EndCallInterface.class).onEndCall(api);
        if (api.finalPage() != null && api.finalPage().formCount() > 0) invocation.change("finalPage", api.finalPage().toJson());
        return null;
    }

    /** The browser is kept waiting after a call only for a class that may have a page for it. */
    @Override
    public void describe(Invocation invocation, Class<?> type, Map<String, Object> description) throws IOException {
        if (makesPage(type.getClassLoader(), type.getName().replace('.', '/'), new HashSet<>())) description.put("finalPage", true);
    }

    /** Follows the classes that the API object can be handed to, which are those that name its type. */
    private static boolean makesPage(ClassLoader loader, String name, Set<String> seen) throws IOException {
        if (name.startsWith("java/") || name.startsWith("com/audium/") || !seen.add(name)) return false;
        byte[] bytes;
        try (InputStream stream = loader.getResourceAsStream(name + ".class")) {
            if (stream == null) return false;
            bytes = stream.readAllBytes();
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.contains("setCustomVxmlResponse")) return true;
        ClassFile file = new ClassFile(bytes);
        List<String> next = new ArrayList<>(file.supertypes());
        for (int index = 1; text.contains("CallEndAPI") && index < file.constantCount(); index++) {
            if (file.tag(index) == ClassFile.CLASS) next.add(file.named(index));
        }
        for (String other : next) if (makesPage(loader, other, seen)) return true;
        return false;
    }
}
