/** A reader's tree as plain data, with every offset, so that two can be compared. */
export function outlineOf({ holder, comments, anchors }) {
  const node = ({ kind, start, end, props, style, text, flow, target, entries }) => [
    [kind, start, end, style, kind === 'scalar' && text, flow, target && anchors.indexOf(target)],
    props && [props.start, props.end, props.tag, anchors.indexOf(props.anchor)],
    entries?.map(entry),
  ];
  const entry = ({ start, end, indicator, comma, key, value }) => [
    start,
    end,
    indicator,
    comma,
    key && node(key),
    node(value),
  ];
  return { root: entry(holder), comments, anchors: anchors.map(({ name, aliases }) => [name, aliases.length]) };
}
