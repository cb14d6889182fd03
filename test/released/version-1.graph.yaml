properties:
  name: word count
processes:
  words:
    component: text.words
  count:
    component: text.count
    metadata:
      config:
        top: 10
connections:
  - from: { nodeId: words, portId: out }
    to: { nodeId: count, portId: in }
  - to: { nodeId: words, portId: in }
    data: hi
inports:
  text: { nodeId: words, portId: in }
outports:
  top: { nodeId: count, portId: out }
groups:
  - id: g
    nodes:
      - words
