mod archives;
mod compressed;
mod limits;
mod pack;
mod pump;
mod support;
mod text;
