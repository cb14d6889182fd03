import "@fontsource-variable/inter/wght.css";
import "@xyflow/react/style.css";
import "./styles/base.css";
import "./styles/page.css";
import "./styles/toolbar.css";
import "./styles/palette.css";
import "./styles/inspector.css";
import "./styles/run-panel.css";
import "./styles/dialogs.css";
import "./styles/canvas.css";
import { ReactFlowProvider } from "@xyflow/react";
import { createRoot } from "react-dom/client";
import { start } from "./state/session.js";
import { App } from "./ui/app.js";

createRoot(document.getElementById("editor") as HTMLElement).render(
  <ReactFlowProvider>
    <App />
  </ReactFlowProvider>,
);
void start();
