//! What servers call their fields: nginx's variables, W3C's identifiers, and keys in JSON.
//!
//! Names are compared in lower case and without punctuation, and a nested key is joined to its
//! parents. So `http_user_agent` is `httpUserAgent`, and `request.uri` is `request_uri`.

use crate::draft::{Slot, Source};
use crate::number::Unit;

/// No known name is longer.
const LONGEST: usize = 40;

/// A name in the spelling in which it is compared.
#[derive(Clone, Copy)]
pub(crate) struct Name {
    bytes: [u8; LONGEST],
    length: usize,
}

impl Name {
    pub const EMPTY: Self = Self { bytes: [0; LONGEST], length: 0 };

    /// `None` if it grows too long to be known.
    #[inline]
    pub fn join(mut self, key: &str) -> Option<Self> {
        for byte in key.bytes().filter(|byte| byte.is_ascii_alphanumeric() || *byte > 127) {
            *self.bytes.get_mut(self.length)? = byte | 0x20;
            self.length += 1;
        }
        Some(self)
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

pub(crate) fn source_of(name: &str) -> Option<Source> {
    source(Name::EMPTY.join(name)?.as_bytes())
}

#[rustfmt::skip]
pub(crate) fn source(name: &[u8]) -> Option<Source> {
    Some(match name {
        // The first of these keep the server's own offset.
        b"timelocal" | b"timeiso8601" | b"startlocal" | b"edgestarttimestamp" | b"starttime"
        | b"timemicros" => Slot::Time.best(),
        b"timestamp" | b"startutc" | b"datetime" | b"timeiso" | b"timeutc" | b"ts"
        | b"timestampms" => Slot::Time.second(),
        b"time" | b"msec" | b"edgeendtimestamp" => Slot::Time.last_resort(),
        b"date" => Slot::Date.best(),

        b"remoteaddr" | b"cip" | b"clienthost" | b"requestclientip" => Slot::Client.best(),
        b"clientip" | b"remoteip" | b"remoteaddress" | b"remotehost" | b"clientaddress"
        | b"requestremoteip" | b"httprequestremoteip" | b"sourceip" | b"srcip"
        | b"reqremoteaddress" => Slot::Client.second(),
        b"client" | b"remote" | b"ip" | b"cdns" | b"clientaddr" | b"realipremoteaddr" | b"realip"
        | b"httpxrealip" | b"httpcfconnectingip" | b"proxyprotocoladdr" | b"therealip"
        | b"requestremoteaddr" => Slot::Client.last_resort(),
        b"downstreamremoteaddress" => Slot::ClientAndPort.best(),
        b"ident" => Slot::Ident.best(),
        b"remoteuser" | b"csusername" | b"clientusername" => Slot::User.best(),
        b"user" | b"userid" | b"username" | b"auth" => Slot::User.second(),

        b"request" | b"requestline" => Slot::RequestLine.best(),
        b"requestmethod" | b"csmethod" | b"clientrequestmethod" | b"httpmethod"
        | b"httprequestmethod" | b"httprequestrequestmethod" | b"reqmethod" => Slot::Method.best(),
        b"method" | b"verb" => Slot::Method.second(),
        b"requesturi" | b"csuri" | b"clientrequesturi" | b"urloriginal" => Slot::Url.best(),
        b"url" | b"requesturl" | b"httpurl" | b"requrl" | b"httprequestrequesturl"
        | b"csuristem" | b"requestpath" | b"clientrequestpath" => Slot::Url.second(),
        b"uri" | b"path" | b"documenturi" | b"urlpath" | b"uripath"
        | b"httppath" => Slot::Url.last_resort(),
        b"args" | b"querystring" | b"csuriquery" | b"query" | b"requestquery" | b"uriquery"
        | b"urlquery" => Slot::Query.best(),
        b"serverprotocol" | b"csversion" | b"csprotocolversion" | b"requestproto"
        | b"requestprotocol" | b"clientrequestprotocol" | b"httpversion"
        | b"httprequestprotocol" => Slot::Protocol.best(),
        b"protocol" | b"proto" | b"csprotocol" => Slot::Protocol.second(),

        b"scstatus" | b"downstreamstatus" | b"edgeresponsestatus" | b"statuscode" | b"httpstatus"
        | b"responsestatus" | b"responsecode" | b"httpstatuscode" | b"httpresponsestatuscode"
        | b"httprequeststatus" | b"resstatuscode" | b"responsestatuscode" => Slot::Status.best(),
        b"status" => Slot::Status.second(),
        b"code" | b"response" | b"httpcode" => Slot::Status.last_resort(),
        b"bodybytessent" | b"scbytes" | b"downstreamcontentsize" | b"edgeresponsebytes"
        | b"httpresponsebodybytes" | b"bodybytes" => Slot::Bytes.best(),
        b"bytessent" | b"responsesize" | b"responsebytes" | b"httprequestresponsesize"
        | b"bytesout" | b"edgeresponsebodybytes" => Slot::Bytes.second(),
        b"bytes" | b"size" => Slot::Bytes.last_resort(),

        b"httpreferer" | b"httpreferrer" | b"referer" | b"referrer" | b"csreferer" | b"csreferrer"
        | b"requestheadersreferer" | b"requestreferer" | b"clientrequestreferer"
        | b"httprequestreferer" | b"httprequestreferrer" | b"reqheadersreferer"
            => Slot::Referrer.best(),
        b"httpuseragent" | b"useragent" | b"csuseragent" | b"requestheadersuseragent"
        | b"requestuseragent" | b"clientrequestuseragent" | b"httprequestuseragent"
        | b"useragentoriginal" | b"reqheadersuseragent" => Slot::Agent.best(),
        b"agent" | b"ua" => Slot::Agent.second(),
        b"vhost" | b"virtualhost" | b"xhostheader" | b"requesthost" | b"clientrequesthost"
        | b"authority" | b"reqheadershost" => Slot::Vhost.best(),
        b"host" | b"httphost" | b"cshost" | b"urldomain" => Slot::Vhost.second(),
        b"servername" | b"domain" | b"requestaddr" => Slot::Vhost.last_resort(),
        b"httpxforwardedfor" | b"xforwardedfor" | b"forwardedfor" | b"xff" | b"csxforwardedfor"
        | b"requestheadersxforwardedfor" | b"requestxforwardedfor" | b"xforwardfor"
        | b"reqheadersxforwardedfor" => Slot::Forwarded.best(),
        b"proxyaddxforwardedfor" => Slot::Forwarded.second(),

        b"requesttime" | b"durationseconds" => Source::duration(Unit::Seconds),
        b"durationms" | b"requesttimems" | b"responsetimems"
        | b"latencyms" => Source::duration(Unit::Millis),
        b"timetakenmicros" | b"durationus" | b"durationusec" => Source::duration(Unit::Micros),
        b"timetaken" => Source::duration(Unit::ByDecimalPoint),
        b"duration" | b"latency" | b"responsetime"
        | b"httprequestlatency" => Source::duration(Unit::Unknown),
        b"upstreamcachestatus" | b"cachestatus" | b"cachecachestatus" | b"xedgeresulttype"
        | b"cache" => Slot::Cache.best(),
        b"senthttpcontenttype" | b"sccontenttype" | b"respheaderscontenttype"
        | b"downstreamcontenttype" | b"edgeresponsecontenttype" | b"mime" => Slot::Mime.best(),
        b"sslprotocol" | b"tlsversion" | b"requesttlsversion" | b"clientsslprotocol"
        | b"tls" => Slot::Tls.best(),
        _ => return None,
    })
}
