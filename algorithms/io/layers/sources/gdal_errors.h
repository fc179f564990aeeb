#pragma once

#include <QString>
#include <cpl_error.h>

namespace clusterscope {

/// While it lives, keeps the first failure that GDAL reports on this thread. Closing a file can fail, a full disk
/// for one, and this is the only way to hear of it.
class GdalErrors {
public:
    GdalErrors() { CPLPushErrorHandlerEx(note, this); }
    ~GdalErrors() { CPLPopErrorHandler(); }
    GdalErrors(const GdalErrors&) = delete;
    GdalErrors& operator=(const GdalErrors&) = delete;

    /// Returns an empty text if nothing failed.
    const QString& failure() const { return mFailure; }
    void forget() { mFailure.clear(); }

private:
    static void CPL_STDCALL note(CPLErr level, CPLErrorNum /*number*/, const char* message) {
        QString& failure = static_cast<GdalErrors*>(CPLGetErrorHandlerUserData())->mFailure;
        if (level >= CE_Failure && failure.isEmpty())
            failure = QString::fromUtf8(message);
    }

    QString mFailure;
};

} // namespace clusterscope
