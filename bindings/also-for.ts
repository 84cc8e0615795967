import * as d from 'd3d-bindgen';

/** The declarations about one method, for another that has parameters of the same names. `isShared` picks rules by name. */
export function alsoFor(
  twin: d.MethodName,
  original: d.MethodName,
  declarations: d.Declaration[],
  isShared: (name: string) => boolean = () => true,
): d.Declaration[] {
  return declarations.flatMap((each): d.Declaration[] => {
    if (each.kind === 'sizes' && each.symbol === original) return [{ ...each, symbol: twin }];
    if (each.kind === 'rule' && each.symbol === original && isShared(each.name))
      return [{ ...each, symbol: twin }];
    if (each.kind !== 'adjustment' || !each.id.startsWith(`${original}/`)) return [];
    const name = each.id.slice(original.length + 1);
    return isShared(name) ? d.wherePresent({ ...each, id: `${twin}/${name}` }) : [];
  });
}
