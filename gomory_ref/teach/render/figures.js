// Shows one picture of a figure at a time, and turns a solid when it is dragged. Without it they stand side by side.
// The listeners are the document's, so they also serve figures that come later. A notebook may run this many times.
(() => {
  const root = document.documentElement.classList;
  if (root.contains("gomory-figures")) return;
  root.add("gomory-figures");

  document.addEventListener("click", ({ target }) => {
    if (!target.matches(".gomory .views button")) return;
    const pictures = target.closest(".figures").querySelectorAll("figure");
    [...target.parentNode.children].forEach((button, k) => {
      button.setAttribute("aria-pressed", button === target);
      pictures[k].classList.toggle("main", button === target);
    });
  });

  const numbers = (text) => text.split(",").map(Number);

  // The projection is that of camera.py.
  function turn(svg, byYaw, byPitch) {
    let [yaw, pitch, centreX, centreY, radius] = numbers(svg.dataset.camera);
    yaw += byYaw;
    pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch + byPitch));
    svg.dataset.camera = [yaw, pitch, centreX, centreY, radius];
    const { cos, sin } = Math;
    const seen = (text) => {
      const [x, y, z] = numbers(text);
      const ahead = x * cos(yaw) + y * sin(yaw);
      const [right, up] = [y * cos(yaw) - x * sin(yaw), z * cos(pitch) - ahead * sin(pitch)];
      return { x: centreX + radius * right, y: centreY - radius * up, depth: z * sin(pitch) + ahead * cos(pitch) };
    };
    const move = (element, prefix, { x, y }) => {
      element.setAttribute(`${prefix}x`, x);
      element.setAttribute(`${prefix}y`, y);
    };
    for (const shape of svg.querySelectorAll("[data-points]")) {
      const { points, normal } = shape.dataset;
      const places = points.split(" ").map(seen);
      if (normal) shape.setAttribute("visibility", seen(normal).depth > 0 ? "visible" : "hidden");
      if (shape.tagName === "text") move(shape, "", places[0]);
      else if (shape.tagName === "g") places.forEach((place, k) => move(shape.children[k], "c", place));
      else shape.setAttribute("points", places.map(({ x, y }) => `${x},${y}`).join(" "));
    }
  }

  document.addEventListener("pointerdown", (last) => {
    const svg = last.target.closest(".gomory svg[data-camera]");
    if (!svg) return;
    svg.setPointerCapture(last.pointerId);
    svg.onlostpointercapture = () => (svg.onpointermove = null);
    svg.onpointermove = (event) => {
      const perPixel = 4 / svg.clientWidth;
      turn(svg, (last.clientX - event.clientX) * perPixel, (event.clientY - last.clientY) * perPixel);
      last = event;
    };
  });
})();
