import pdfmake from 'pdfmake';
import type {
  Content,
  ContentText,
  CustomTableLayout,
  Style,
  TableCell,
  TDocumentDefinitions,
} from 'pdfmake/interfaces';
import { columnGroups, type Row } from '../../presentation/tables/table-definition';
import { formulaRuns, type FormulasBlock } from './document';
import { chartSvg, pageParts } from './draw-chart';
import { fontPath } from './fonts';
import type { NumberedBlock, NumberedDocument, NumberedFigure, NumberedHeading, NumberedTable } from './numbering';
import { INK, PAGE, TEXT_WIDTH } from './page';
import { CELL_PADDING, columnIndent, hasLongRow, isShort, tableLayout } from './table-layout';

/** Longer text is not kept with its heading, which would leave much of a page empty. */
const LONG_TEXT = 2000;
const ROW_FILLS: Record<NonNullable<Row['kind']>, string | undefined> = {
  heading: INK.heading,
  highlight: INK.highlight,
  muted: undefined,
};

function rules(width: (line: number, lines: number) => number, padding = 2.5): CustomTableLayout {
  const lineWidth: CustomTableLayout['hLineWidth'] = (line, { table }) => width(line, table.body.length);
  return {
    hLineWidth: lineWidth,
    hLineColor: (line, node) => (width(line, node.table.body.length) > 0.5 ? INK.rule : INK.faintRule),
    vLineWidth: () => 0,
    paddingLeft: () => CELL_PADDING,
    paddingRight: () => CELL_PADDING,
    paddingTop: () => padding,
    paddingBottom: () => padding,
  };
}

const spanned = (cell: ContentText, span: number): TableCell[] => [
  { ...cell, colSpan: span },
  ...Array.from({ length: span - 1 }, () => ({})),
];

function caption(label: string, text: string): ContentText {
  return { text: [{ text: `${label}. `, bold: true, color: INK.accent }, text], fontSize: 8.5 };
}

function tableContent({ table, number }: NumberedTable): Content {
  const { columns, rows, note } = table;
  const { fontSize, widths } = tableLayout(table);
  const placed = (index: number): Style =>
    columns[index].numeric ? { alignment: 'right' } : { marginLeft: columnIndent(table, index) };
  // The caption is a header row, so that it stays with the table and is repeated on each page.
  const header: TableCell[][] = [
    spanned({ ...caption(`Table ${number}`, table.title), margin: [-CELL_PADDING, 0, 0, 1] }, columns.length),
    columnGroups(columns).flatMap(({ label, span }) =>
      spanned(
        {
          text: label,
          bold: true,
          alignment: span > 1 ? 'center' : 'right',
          fillColor: label ? INK.heading : undefined,
        },
        span,
      ),
    ),
    columns.map(({ label }, index) => ({ text: label, bold: true, ...placed(index) })),
  ].filter((row) => row.length > 0);
  const body = rows.map(({ cells, kind }): TableCell[] => {
    const look = { fillColor: kind && ROW_FILLS[kind], color: kind === 'muted' ? INK.muted : undefined };
    if (kind === 'heading') return spanned({ text: cells[0], bold: true, ...look }, columns.length);
    return cells.map((text, index) => ({ text, ...placed(index), ...look }));
  });
  const strong = [1, header.length, header.length + body.length];
  const grid: Content = {
    table: {
      headerRows: header.length,
      ...(!hasLongRow(table) && { keepWithHeaderRows: 1, dontBreakRows: true }),
      widths: widths.map((width) => width - 2 * CELL_PADDING),
      body: [...header, ...body],
    },
    layout: rules(
      (line) => (strong.includes(line) ? 0.7 : line > header.length ? 0.3 : 0),
      rows.length > 40 ? 1.5 : 2.5,
    ),
    fontSize,
    lineHeight: 1.05,
  };
  const below: Content[] = note ? [{ text: note, fontSize: 7.5, color: INK.muted, margin: [0, 3, 0, 0] }] : [];
  return { stack: [grid, ...below], unbreakable: isShort(table), margin: [0, 4, 0, 12] };
}

function figureContent({ chart, number }: NumberedFigure): Content[] {
  return pageParts(chart).map((part, index) => ({
    stack: [
      { svg: chartSvg(part, 'text'), font: 'Report', width: TEXT_WIDTH },
      index === 0
        ? caption(`Figure ${number}`, `${chart.title}. ${chart.description}`)
        : caption(`Figure ${number}`, `${chart.title}, continued.`),
    ],
    unbreakable: true,
    margin: [0, 4, 0, 12],
  }));
}

function pairs(rows: [Content, Content][], labelWidth: number): Content {
  return {
    table: { widths: [labelWidth, TEXT_WIDTH - labelWidth - 4 * CELL_PADDING], dontBreakRows: true, body: rows },
    layout: rules(() => 0.3, 3),
    fontSize: 9,
    lineHeight: 1.1,
    margin: [0, 2, 0, 10],
  };
}

function formulasContent({ lines }: FormulasBlock): Content {
  const runs = (formula: string): Content[] =>
    formulaRuns(formula).map(({ text, shift }) => ({ text, sub: shift === 'sub', sup: shift === 'sup' }));
  return {
    stack: [
      pairs(
        lines.map(([label, formula]) => [{ text: label, color: INK.muted }, { text: runs(formula) }]),
        130,
      ),
    ],
    unbreakable: true,
  };
}

function noticeContent(text: string): Content {
  return {
    table: { widths: [TEXT_WIDTH - 18], body: [[{ text, fillColor: INK.notice }]] },
    layout: {
      ...rules(() => 0, 5),
      vLineWidth: (line) => (line === 0 ? 2 : 0),
      vLineColor: () => INK.noticeRule,
      paddingLeft: () => 8,
      paddingRight: () => 8,
    },
    margin: [0, 0, 0, 7],
  };
}

function headingContent({ level, number, text, anchor }: NumberedHeading): Content {
  const shared = { text: `${number}  ${text}`, id: anchor, bold: true, color: INK.accent, outline: true };
  return level === 1
    ? { ...shared, fontSize: 14, margin: [0, 14, 0, 6], tocItem: true, tocMargin: [0, 2, 0, 0] }
    : { ...shared, fontSize: 11, margin: [0, 8, 0, 4], outlineParentId: anchor.replace(/\d+$/, '0') };
}

function blockContent(block: NumberedBlock): Content[] {
  switch (block.kind) {
    case 'heading':
      return [headingContent(block)];
    case 'paragraph':
      return [
        block.style === 'notice'
          ? noticeContent(block.text)
          : { text: block.text, bold: block.style === 'lead', margin: [0, 0, 0, 6] },
      ];
    case 'steps':
      return [{ ol: block.items.map((text) => ({ text, margin: [0, 0, 0, 3] })), margin: [0, 0, 0, 6] }];
    case 'formulas':
      return [formulasContent(block)];
    case 'table':
      return [tableContent(block)];
    case 'figure':
      return figureContent(block);
  }
}

/** Keeps each heading, and the sentence that introduces a figure or short table, on the page of what follows it. */
function bodyContent(blocks: NumberedBlock[]): Content[] {
  const content: Content[] = [];
  let held: Content[] = [];
  blocks.forEach((block, index) => {
    const [first, ...rest] = blockContent(block);
    const next = blocks.at(index + 1);
    const follows =
      next?.kind === 'figure' ||
      next?.kind === 'formulas' ||
      next?.kind === 'steps' ||
      (next?.kind === 'table' && isShort(next.table));
    const opens =
      block.kind === 'paragraph' &&
      held.length > 0 &&
      (follows || (block.style === 'lead' && next?.kind === 'paragraph'));
    held.push(first);
    if (block.kind === 'heading' || opens) return;
    const long =
      block.kind === 'table' ? !isShort(block.table) : block.kind === 'paragraph' && block.text.length > LONG_TEXT;
    content.push(...(held.length > 1 && !long ? [{ stack: held, unbreakable: true }] : held), ...rest);
    held = [];
  });
  return [...content, ...held];
}

function definition(document: NumberedDocument): TDocumentDefinitions {
  const { title, subtitle, marking, footer, facts, notices, contents } = document;
  const small = { fontSize: 7.5, color: INK.muted };
  const list: Content[] = [
    { text: 'Contents', bold: true, fontSize: 11, color: INK.accent, margin: [0, 12, 0, 2] },
    { toc: {}, pageBreak: 'after' },
  ];
  return {
    version: '1.7',
    language: 'en-GB',
    info: {
      title: `${title}: ${subtitle}`,
      creator: 'SPx Workbench',
      producer: 'SPx Workbench',
      creationDate: new Date(document.time),
    },
    pageSize: { width: PAGE.width, height: PAGE.height },
    pageMargins: [PAGE.side, PAGE.top, PAGE.side, PAGE.bottom],
    defaultStyle: { font: 'Report', fontSize: 9.5, lineHeight: 1.2, color: INK.text },
    header: {
      columns: [
        { text: title, width: 'auto', ...small },
        { text: marking, alignment: 'right', ...small, bold: true, color: INK.marking },
      ],
      margin: [PAGE.side, 34, PAGE.side, 0],
    },
    footer: (page, pages) => ({
      columns: [
        { text: footer, ...small },
        { text: `Page ${page} of ${pages}`, width: 80, alignment: 'right', ...small },
      ],
      margin: [PAGE.side, 20, PAGE.side, 0],
    }),
    content: [
      { text: title, fontSize: 22, bold: true, color: INK.accent, outline: true },
      { text: subtitle, fontSize: 13, margin: [0, 2, 0, 12] },
      ...notices.map(noticeContent),
      pairs(
        facts.map(([label, value]) => [{ text: label, color: INK.muted }, { text: value }]),
        110,
      ),
      ...(contents ? list : []),
      ...bodyContent(document.blocks),
    ],
  };
}

export async function toPdf(document: NumberedDocument): Promise<Uint8Array> {
  const [normal, bold] = [fontPath('normal'), fontPath('bold')];
  pdfmake.setFonts({ Report: { normal, bold, italics: normal, bolditalics: bold } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path === normal || path === bold);
  return pdfmake.createPdf(definition(document)).getBuffer();
}
