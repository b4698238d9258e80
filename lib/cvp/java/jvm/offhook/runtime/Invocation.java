package offhook.runtime;

import com.audium.server.AudiumException;
import com.audium.server.session.APIBase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offhook.values.Scope;
import offhook.values.Store;

/** One request to run one component: what the engine sent, and what goes back. protocol.ts has the fields. */
public final class Invocation {
    private static final InheritableThreadLocal<Invocation> CURRENT = new InheritableThreadLocal<>();

    public final Map<String, Object> request;
    /** The call as it stands, with this component's changes. It is empty where there is no call. */
    public final Map<String, Object> call;
    /** What only this kind of component is given. */
    public final Map<String, Object> input;

    private final List<Object> changes = Collections.synchronizedList(new ArrayList<>());
    private final Set<List<String>> reads = Collections.synchronizedSet(new LinkedHashSet<>());
    private final long began = System.nanoTime();
    private Application application;
    private Store store;
    private Scope session;
    private APIBase api;
    volatile boolean refusedConnection;
    private int answered;
    private String question;

    Invocation(Map<String, Object> request) {
        this.request = request;
        this.call = Json.object(request.get("call"));
        this.input = Json.object(request.get("input"));
    }

    /** The invocation that this thread runs, or that started this thread. */
    public static Invocation current() {
        return CURRENT.get();
    }

    void bindToThread() {
        CURRENT.set(this);
    }

    void open(Application application) {
        this.application = application;
        store = new Store(application.loader);
        session = store.scope("session data", Json.object(call.get("session")));
    }

    public Application application() {
        return application;
    }

    public String className() {
        return (String) request.get("className");
    }

    /** The application's one instance of the class that the request names. */
    public <Kind> Kind component(Class<Kind> kind) throws ReflectiveOperationException {
        return application.instance(className(), kind);
    }

    /** A new instance of that class. CVP's guide promises a shared one only for elements, and a new one leaks nothing between calls. */
    public <Kind> Kind fresh(Class<Kind> kind) throws ReflectiveOperationException {
        return kind.cast(application.create(className()));
    }

    /** The running element's name, or null where none runs. */
    public String element() {
        return (String) call.get("element");
    }

    public Store store() {
        return store;
    }

    public Scope session() {
        return session;
    }

    /** The Session API object that the component was given. */
    public APIBase api() {
        return api;
    }

    public <Api extends APIBase> Api give(Api given) {
        api = given;
        return given;
    }

    /** The engine's clock in epoch milliseconds. A test or a replay may have set it. */
    public long now() {
        return ((Number) request.get("now")).longValue() + (System.nanoTime() - began) / 1_000_000;
    }

    /** A variable of the calling function's environment, with secrets already read. */
    public String environment(String name) {
        Object value = Json.object(request.get("env")).get(name);
        if (value != null) return (String) value;
        String deployed = System.getenv(name);
        if (deployed != null && (deployed.startsWith("ssm:") || deployed.startsWith("secretsmanager:"))) {
            throw new AudiumException("the secret " + deployed + " for " + name + " could not be read");
        }
        return deployed;
    }

    /** Records a change for the engine to make. changes.ts has the kinds. */
    public void change(Object... kindAndArguments) {
        changes.add(Arrays.asList(kindAndArguments));
    }

    /**
     * Asks the engine for something that only it can do. Lambda offers no way back to the caller, so the component
     * is stopped here, and is run again from its start with the answer.
     */
    public synchronized Object ask(String kind, Object argument) {
        if (question != null) throw new Unanswered();
        List<Object> answers = Json.list(request.get("answers"));
        String asked = Json.write(Json.of("kind", kind, "argument", argument));
        Map<String, Object> answer = Json.object(answered < answers.size() ? answers.get(answered) : null);
        if (!asked.equals(answer.get("question"))) {
            question = asked;
            throw new Unanswered();
        }
        answered++;
        if (answer.containsKey("error")) throw new AudiumException((String) answer.get("error"));
        return answer.get("value");
    }

    /** The reply that asks the open question, or null if there is none. It stands even if the component caught the stop. */
    Map<String, Object> questionReply() {
        return question == null ? null : Json.of("question", question, "answersUsed", answered);
    }

    /** Notes, for a replay, that the component read another element's data. */
    public void noteRead(String element, String variable) {
        if (element != null && variable != null && !element.equals(element())) reads.add(List.of(element, variable));
    }

    List<Object> reads() {
        List<Object> all = new ArrayList<>(reads);
        for (String name : session.namesRead()) all.add(List.of(name));
        return all;
    }

    List<Object> changes() {
        return new ArrayList<>(changes);
    }

    /** An Error, so that a component's own {@code catch (Exception e)} lets it pass. */
    private static final class Unanswered extends Error {
        private static final long serialVersionUID = 1;

        Unanswered() {
            super("Offhook runs this component again with the answer to its question", null, false, false);
        }
    }
}
