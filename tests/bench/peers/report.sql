-- Load, then the seven group-bys behind logdrop's core panels. The last statement is the answer.
create table log as
select host, time[2:12] as day, split_part(request, ' ', 1) as method,
       split_part(request, ' ', 2) as url, status, coalesce(try_cast(size as bigint), 0) as bytes
from read_csv('$FILE', delim = ' ', quote = '"', header = false, auto_detect = false,
              ignore_errors = true, strict_mode = false,
              columns = {host: 'varchar', ident: 'varchar', name: 'varchar', time: 'varchar',
                         zone: 'varchar', request: 'varchar', status: 'integer', size: 'varchar'
                         $MORE_COLUMNS});
select host, count(*) as n, sum(bytes) from log group by host order by n desc limit 10;
select url, count(*) as n, sum(bytes) from log group by url order by n desc limit 10;
select method, count(*) as n, sum(bytes) from log group by method order by n desc;
select status, count(*) as n, sum(bytes) from log group by status order by n desc;
select url, count(*) as n from log where status = 404 group by url order by n desc limit 10;
select day, count(*), sum(bytes) from log group by day order by day;
select day, count(*) from log where status = 404 group by day order by day;
select count(*)::double as requests, count(distinct host)::double as hosts,
       count_if(status = 404)::double as not_found, sum(bytes)::double as bytes
from log
