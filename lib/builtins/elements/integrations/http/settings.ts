// The settings that the REST and SOAP elements share, named as in Call Studio's Web Service files.
import { type SettingValues, setting } from "../../../../api.ts";

const authenticated = [{ requires_http_authentication: true }];
const proxied = [{ use_proxy: true }];

export const endpointUrl = setting.template({
  label: "Endpoint URL",
  description:
    "Substituted values are percent-encoded, except one at the very start, which is the base address",
});

export const connectionSettings = {
  connect_timeout: setting.duration({
    default: "3s",
    min: 1,
    label: "Connect Timeout",
    description: "How long to wait for a connection. A bare number is seconds, so write `3000ms`",
  }),
  read_timeout: setting.duration({
    default: "5s",
    min: 1,
    label: "Read Timeout",
    description: "How long to wait for the reply to begin, and for each further piece of it",
  }),
  ignore_certificate_validation: setting.boolean({
    default: false,
    substitution: false,
    label: "Ignore Certificate Validation",
    description: "Accepts any certificate from the server",
  }),
  requires_http_authentication: setting.boolean({
    default: false,
    label: "Require HTTP Authentication",
    description: "Sends the user name and password by Basic authentication",
  }),
  username: setting.text({ when: authenticated, label: "User Name", description: "Who to sign in as" }),
  password: setting.textField({
    when: authenticated,
    optional: true,
    label: "Password",
    description: "Never logged",
  }),
  use_proxy: setting.boolean({
    default: false,
    label: "Use Proxy",
    description: "Goes through an HTTP proxy",
  }),
  proxy_host: setting.text({
    when: proxied,
    label: "Proxy Host",
    description: "The proxy's name or address",
  }),
  proxy_port: setting.integer({
    when: proxied,
    min: 1,
    max: 65535,
    label: "Proxy Port",
    description: "The proxy's port",
  }),
};

export type Connection = SettingValues<typeof connectionSettings>;
