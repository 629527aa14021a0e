export const page = {
  "Storage lab": "Laboratório de formatos",
  "How large is this log in each format, compression and order? Write it and see.":
    "Que tamanho tem este log em cada formato, compressão e ordem? Grave e veja.",
  "Formats and compressions": "Formatos e compressões",
  "Not in this build of the page": "Ausente desta versão da página",
  "Sort orders": "Ordenações",
  "Sorting packs one column tighter, and may scatter the others.":
    "Ordenar compacta uma coluna, e pode espalhar as outras.",
  "Add an order": "Adicionar ordenação",
  "Log order": "Ordem do log",
  "Add a column to order {0}": "Adicionar coluna à ordenação {0}",
  "Remove order {0}": "Remover a ordenação {0}",
  Measure: "Medir",
  "Files to write and count: {0}. None is kept.":
    "Arquivos a gravar e medir: {0}. Nenhum é guardado.",
  "Writing: {0}": "Gravando: {0}",
  Sizes: "Tamanhos",
  Size: "Tamanho",
  Order: "Ordem",
  "Of the largest": "Do maior",
  "The rows have changed since this was measured.": "As linhas mudaram desde esta medição.",
  "Inspect a file": "Inspecionar arquivo",
  "What a Parquet or ORC file says about itself.":
    "O que um arquivo Parquet ou ORC diz de si mesmo.",
  "Inspect it": "Inspecionar",
  "Choose a Parquet or ORC file": "Escolher um arquivo Parquet ou ORC",
  "or drop one here": "ou solte um aqui",
  "File to inspect": "Arquivo a inspecionar",
  "Before compression": "Antes da compressão",
  Encodings: "Codificações",
  Nulls: "Nulos",
  Minimum: "Mínimo",
  Maximum: "Máximo",
  "A dash stands for what the file does not record.":
    "Um traço indica o que o arquivo não registra.",
  Stripes: "Stripes",
  "Row groups": "Grupos de linhas",
  "A query skips those whose minimum and maximum rule its value out.":
    "Uma consulta pula aqueles cujo mínimo e máximo excluem o valor procurado.",
  "No. {0}. Rows: {1}. Size: {2}.": "Nº {0}. Linhas: {1}. Tamanho: {2}.",
  Metadata: "Metadados",
  Key: "Chave",
};
