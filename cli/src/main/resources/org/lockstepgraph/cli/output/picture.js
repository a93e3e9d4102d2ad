'use strict';
// Users' text reaches the page only as text nodes and on the canvas. Cytoscape's ids are ours, never theirs.

const { nodes, links } = JSON.parse(document.getElementById('data').textContent);

// The force layout takes time in the square of the vertices, and makes a knot of a dense graph. Others get a ring a step.
const sparse = nodes.length <= 250 && links.length <= 4 * nodes.length;
const crowded = links.length > 300;

const vertexColour = item => `hsl(${item.hue}, 70%, 60%)`;
const edgeColour = item => `hsl(${item.hue}, 30%, 55%)`;
const count = (number, one, many) => `${number.toLocaleString('en')} ${number === 1 ? one : many}`;

const cy = cytoscape({
  container: document.getElementById('graph'),
  elements: {
    nodes: nodes.map((item, i) => ({
      data: { id: `v${i}`, item, text: item.caption, colour: vertexColour(item) },
      classes: item.step === 0 ? 'start' : '',
    })),
    edges: links.map((item, i) => ({
      data: { id: `e${i}`, source: `v${item.source}`, target: `v${item.target}`, item, text: item.label, colour: edgeColour(item) },
    })),
  },
  style: [
    { selector: 'node', style: {
      'background-color': 'data(colour)', label: 'data(text)', width: 24, height: 24, 'font-size': 12, color: '#1f2933',
      'text-outline-color': '#fff', 'text-outline-width': 2, 'text-margin-y': -2, 'min-zoomed-font-size': 5 } },
    { selector: '.start', style: { width: 34, height: 34, 'border-width': 3, 'border-color': '#1f2933' } },
    { selector: 'edge', style: {
      'line-color': 'data(colour)', 'target-arrow-color': 'data(colour)', 'target-arrow-shape': 'triangle',
      'curve-style': 'bezier', 'control-point-step-size': crowded ? 8 : 30, width: crowded ? 1 : 1.5, opacity: crowded ? 0.25 : 1,
      label: crowded ? '' : 'data(text)', 'font-size': 9, color: '#52606d', 'text-rotation': 'autorotate',
      'text-outline-color': '#fff', 'text-outline-width': 2, 'text-wrap': 'ellipsis', 'text-max-width': 90 } },
    { selector: 'edge.near, edge:selected', style: { opacity: 1, width: 2.5, 'z-index': 1 } },
    { selector: ':selected', style: { 'underlay-color': '#f0b429', 'underlay-opacity': 0.6, 'underlay-padding': 5 } },
    { selector: 'node:selected', style: { 'underlay-shape': 'ellipse' } },
  ],
  layout: { name: 'grid' },
  boxSelectionEnabled: false,
  textureOnViewport: crowded,
  maxZoom: 4,
});

cy.layout(sparse
  ? { name: 'cose', animate: false, nodeDimensionsIncludeLabels: true, idealEdgeLength: () => 90, nodeRepulsion: () => 40000 }
  : { name: 'concentric', concentric: node => -node.data('item').step, levelWidth: () => 1, minNodeSpacing: 6 }).run();

// On a ring, captions point away from the centre, or they would cover one another.
if (!sparse) {
  const { x1, y1, w, h } = cy.nodes().boundingBox({ includeLabels: false });
  cy.batch(() => cy.nodes().not('.start').forEach(node => {
    const angle = Math.atan2(node.position('y') - y1 - h / 2, node.position('x') - x1 - w / 2);
    const reach = 18 + 3.9 * node.data('text').length;
    node.style({
      'text-valign': 'center', 'text-rotation': Math.cos(angle) < 0 ? angle + Math.PI : angle,
      'text-margin-x': reach * Math.cos(angle), 'text-margin-y': reach * Math.sin(angle) });
  }));
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function legend(items, kind, colour) {
  const byLabel = new Map();
  items.forEach(item => byLabel.set(item.label, { item, size: (byLabel.get(item.label)?.size ?? 0) + 1 }));
  return [...byLabel.values()].map(({ item, size }) => {
    const swatch = element('i');
    swatch.className = kind;
    swatch.style.background = colour(item);
    return element('li', swatch, item.label, element('small', size.toLocaleString('en')));
  });
}

function show(target) {
  const details = document.getElementById('details');
  cy.edges('.near').removeClass('near');
  if (target === cy) {
    details.replaceChildren('Click a vertex or an edge to see its properties. Drag to pan, and scroll to zoom.');
    return;
  }
  const item = target.data('item');
  const place = target.isNode() ? [['step', item.step]] : [['from', nodes[item.source].caption], ['to', nodes[item.target].caption]];
  const rows = [['id', item.id], ...place.filter(([, value]) => value !== null), ...item.properties];
  details.replaceChildren(
    element('h2', item.label),
    element('table', ...rows.map(([key, value]) => element('tr', element('th', key), element('td', value)))));
  target.connectedEdges().addClass('near');
}

function zoom(factor) {
  cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
}

function fit() {
  cy.fit(undefined, 30);
  zoom(Math.min(1, 2 / cy.zoom()));
}

document.getElementById('summary').append(`${count(nodes.length, 'vertex', 'vertices')}, ${count(links.length, 'edge', 'edges')}`);
document.getElementById('legend').append(...legend(nodes, 'vertex', vertexColour), ...legend(links, 'edge', edgeColour));
document.getElementById('zoom-in').onclick = () => zoom(1.5);
document.getElementById('zoom-out').onclick = () => zoom(1 / 1.5);
document.getElementById('fit').onclick = fit;
cy.on('tap', event => show(event.target));
show(cy);
fit();
