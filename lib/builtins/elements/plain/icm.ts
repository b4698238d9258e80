// The two ends of an application that Cisco's ICM calls as a subdialog.
import { type FlowNode, nameOfVariable, type Text, type Writable } from "../../../api.ts";
import { cvpSubdialogReturn } from "../reuse/return.ts";
import { cvpSubdialogStart } from "../reuse/start.ts";
import { deferringErrors } from "./declared.ts";

/** Begins the flow, and sets each variable to ICM's parameter of the same name. */
export const receiveFromIcm = (...variables: Writable<string>[]): FlowNode<"done"> =>
  deferringErrors(() =>
    cvpSubdialogStart(variables.length > 0 ? { Parameter: variables.map(nameOfVariable) } : {}),
  );

/** Hands the call back. ICM reads `result` as `caller_input`, and the others as `FromExtVXML[0]` to `[3]`. */
export const returnToIcm = (result: Text, ...more: [Text?, Text?, Text?, Text?]): FlowNode<never> =>
  deferringErrors(() => {
    if (more.length > 4) throw new TypeError(`ICM takes four values after the result, not ${more.length}`);
    const [FromExtVXML0, FromExtVXML1, FromExtVXML2, FromExtVXML3] = more;
    return cvpSubdialogReturn({
      caller_input: result,
      FromExtVXML0,
      FromExtVXML1,
      FromExtVXML2,
      FromExtVXML3,
    });
  });
