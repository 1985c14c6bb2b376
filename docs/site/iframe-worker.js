// The search runs in a web worker, which a page from file:// may not start. A hidden frame takes its place.
if (location.protocol === "file:") {
  window.Worker = class extends EventTarget {
    constructor(url) {
      super();
      const frame = document.createElement("iframe");
      frame.style.display = "none";
      frame.srcdoc = `<script src="${url}"></script>`;
      this.inside = new Promise((resolve) => (frame.onload = () => resolve(frame.contentWindow)));
      this.inside.then((inside) => (inside.postMessage = (data) => this.dispatchEvent(new MessageEvent("message", { data }))));
      document.body.append(frame);
    }

    postMessage(data) {
      this.inside.then((inside) => inside.dispatchEvent(new MessageEvent("message", { data })));
    }
  };
}
