package offhook.roles;

import com.audium.server.sayitsmart.SayItSmartBase;
import com.audium.server.sayitsmart.SayItSmartContent;
import com.audium.server.sayitsmart.SayItSmartDependency;
import com.audium.server.sayitsmart.SayItSmartDisplay;
import com.audium.server.sayitsmart.SayItSmartException;
import java.util.Arrays;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Role;
import offhook.voice.SayData;

/** Has a Say It Smart plugin convert one value. */
final class Say implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return SayItSmartBase.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        SayItSmartBase plugin = invocation.fresh(SayItSmartBase.class);
        Object data = SayData.rebuilt(invocation.input.get("data"));
        String input = (String) invocation.input.get("input");
        String output = (String) invocation.input.get("output");
        String fileset = (String) invocation.input.get("fileset");
        SayItSmartContent content = Boolean.TRUE.equals(invocation.input.get("recorded"))
                ? plugin.convertToFiles(data, input, output, fileset)
                : plugin.convertToTTS(data, input, output, fileset);
        if (content == null) throw new SayItSmartException(invocation.className() + " gave no content");
        return content.parts();
    }

    @Override
    public void describe(Invocation invocation, Class<?> type, Map<String, Object> description) throws Exception {
        SayItSmartBase plugin = (SayItSmartBase) invocation.application().create(type.getName());
        SayItSmartDisplay display = plugin.getDisplayInformation();
        description.put("say", Json.of(
                "name", display == null ? null : display.getRealName(),
                "formats", toJson(plugin.getFormatDependencies()),
                "filesets", toJson(plugin.getFilesetDependencies())));
    }

    private static Map<String, Object> toJson(SayItSmartDependency dependency) {
        Map<String, Object> json = Json.of();
        if (dependency != null) for (String parent : dependency.getParents()) json.put(parent, Arrays.asList(dependency.getChildren(parent)));
        return json;
    }
}
