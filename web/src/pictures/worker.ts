import { instance } from "@viz-js/viz";
import { serve } from "../serve.ts";

serve(async () => {
  const graphviz = await instance();
  return (dot: string) => ({ answer: graphviz.renderString(dot, { format: "svg" }) });
});
