//! A synthetic payroll with the habits of Brazilian public ones: Windows-1252, CRLF, semicolons,
//! dashes under the header, padded and empty cells, repeated rows, and numbers like `1.234,56`.

const HEADER: &str = "NOME;CARGO;ÓRGÃO;REMUNERAÇÃO DO MÊS;FÉRIAS E 13º SALÁRIO;TOTAL LÍQUIDO\r\n\
                      ----;-----;-----;------------------;--------------------;-------------\r\n";

/// A job, its department and its lowest pay in reais. The earlier ones are commoner.
const JOBS: [(&str, &str, u64); 12] = [
    ("PROFESSOR DE EDUCAÇÃO BÁSICA", "EDUCAÇÃO", 4300),
    ("AGENTE ADMINISTRATIVO", "GESTÃO", 2400),
    ("TÉCNICO DE ENFERMAGEM", "SAÚDE", 2900),
    ("AUXILIAR DE SERVIÇOS GERAIS", "GESTÃO", 1600),
    ("ENFERMEIRO", "SAÚDE", 5100),
    ("MOTORISTA", "TRANSPORTES", 2200),
    ("MÉDICO", "SAÚDE", 11_800),
    ("ANALISTA DE SISTEMAS", "GESTÃO", 7400),
    ("DIRETOR DE ESCOLA", "EDUCAÇÃO", 6900),
    ("ENGENHEIRO CIVIL", "TRANSPORTES", 9200),
    ("BIBLIOTECÁRIO", "CULTURA", 3800),
    ("AUDITOR FISCAL", "FAZENDA", 15_500),
];

/// The same bytes for the same number of rows.
pub fn synthetic_payroll(rows: u64) -> Vec<u8> {
    let mut state = 1_u64;
    let mut below = |limit: u64| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % limit
    };
    let (mut bytes, mut row) = (latin(HEADER).collect::<Vec<_>>(), String::new());
    for number in 1..=rows {
        if number == 1 || below(40) > 0 {
            let (job, department, lowest) = JOBS[below(12).min(below(12)) as usize];
            let pay = lowest * 100 + below(lowest * 60);
            let holidays = if below(8) == 0 { pay / 3 } else { 0 };
            let padding = if below(100) == 0 { "   " } else { "" };
            let department = if below(50) == 0 { "" } else { department };
            let name = format!("PESSOA FICTÍCIA {number:07}");
            let [pay, holidays, net] = [pay, holidays, (pay + holidays) * 78 / 100].map(reais);
            row = format!(
                "{name:<26};{job}{padding};{department};{pay:>10};{holidays};{net:>10}\r\n"
            );
        }
        bytes.extend(latin(&row));
    }
    bytes
}

/// Every character here is below 256, where Windows-1252 agrees with Unicode.
fn latin(text: &str) -> impl Iterator<Item = u8> {
    text.chars().map(|character| character as u8)
}

fn reais(cents: u64) -> String {
    match (cents / 100_000, cents / 100 % 1000, cents % 100) {
        (0, 0, 0) => String::new(),
        (0, units, cents) => format!("{units},{cents:02}"),
        (thousands, units, cents) => format!("{thousands}.{units:03},{cents:02}"),
    }
}
